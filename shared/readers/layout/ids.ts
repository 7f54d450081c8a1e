import type { Block } from "./blocks.ts";
import { phrases } from "./phrases.ts";
import { type Cell, cellBelow, cellsOf, cellsRightOf, type Row } from "./rows.ts";

const TAX_ID_LABEL = phrases(`vat, vat no, vat number, vat id, vat reg no, vat registration number, vat registration no,
  tax id, tax number, tax no, tax reg id, gst id, gst id no, gst no, gst reg, gst reg no, gstin, sst id, abn, ein, ust id,
  ust id nr, ust ident nr, uid, uid nr, umsatzsteuer id, steuernummer, steuer nr, st nr, tva, tva intracommunautaire,
  tva client, siret, btw, btw nummer, btw nr, btw id, nif, cif, rfc, adoszam, adoszama, partita iva, p iva`);
const TAX_ID = /^[\s:.#°-]*((?:[A-Z]{1,4}[ -]?)?\d[\dA-Z]*(?:[ ./-]B?\d[\dA-Z]*)*(?:-[A-Z])?)(?![a-z,%])/;
/** Forms that need no label: the EU's VAT numbers, and Hungary's own. */
const KNOWN_TAX_ID =
  /\b(?:ATU\d{8}|BE[01]\d{9}|DE\d{9}|ES[A-Z\d]\d{7}[A-Z\d]|FR[A-Z\d]{2}\d{9}|GB\d{9}|HU\d{8}|IE\d{7}[A-Z]{1,2}|IT\d{11}|LU\d{8}|NL\d{9}B\d\d|PL\d{10}|\d{8}-[1-5]-\d\d)\b/g;
const MIN_TAX_ID_DIGITS = 7;
const MAX_TAX_ID_CHARS = 20;
const BUYERS = phrases("your, customer*, client*, buyer*, ihre, kunde*, votre, uw, klant*, su, vevo*");
const REFERENCE_LABEL = phrases(`payment reference, communication for your payment, verwendungszweck, zahlungsreferenz,
  reference de paiement, communication, betalingskenmerk, mededeling, referencia de pago, kozlemeny`);

export function findTaxIds(rows: readonly Row[], blocks: readonly Block[]): Record<"seller" | "buyer", string[]> {
  const buyersCells = new Set(blocks.flatMap(({ side, cells }) => (side === "seller" ? [] : cells)));
  const found = cellsOf(rows).flatMap((cell) => {
    const left = cell.row.cells[cell.row.cells.indexOf(cell) - 1];
    const label =
      /^[^a-z]*$/.test(cell.text) && left && !/\d/.test(left.text) && TAX_ID_LABEL.test(left.plain) ? left : cell;
    const ofBuyer = buyersCells.has(label) || BUYERS.test(label.plain);
    return taxIdsAt(rows, cell).map((id) => ({ id, ofBuyer }));
  });
  const buyer = new Set(found.filter(({ ofBuyer }) => ofBuyer).map(({ id }) => id));
  return { seller: [...new Set(found.map(({ id }) => id))].filter((id) => !buyer.has(id)), buyer: [...buyer] };
}

/** The first whose check digits are right, so a misread one is never offered for payment. */
export function findIban(rows: readonly Row[]): string | undefined {
  for (const row of rows) {
    for (const [written] of row.text.matchAll(/\b[A-Z]{2}\d\d(?: ?[A-Z\d]){11,30}/g)) {
      // The pattern may run on into the next word.
      const groups = written.split(" ");
      const iban = groups.map((_, dropped) => groups.slice(0, groups.length - dropped).join("")).find(isIban);
      if (iban) return iban;
    }
  }
  return undefined;
}

export function findPaymentReference(rows: readonly Row[]): string | undefined {
  for (const cell of cellsOf(rows)) {
    const match = REFERENCE_LABEL.exec(cell.plain);
    if (!match) continue;
    const [text = ""] = textsAfter(rows, cell, match);
    const reference = text.replace(/^[\s:]+|\.$/g, "");
    if (/^[^a-z]{0,20}\d[^a-z]{2,40}$/.test(reference)) return reference;
  }
  return undefined;
}

function taxIdsAt(rows: readonly Row[], cell: Cell): string[] {
  const labelled = [...cell.plain.matchAll(new RegExp(TAX_ID_LABEL, "g"))].flatMap((match) => {
    const ids = textsAfter(rows, cell, match).map((text) => TAX_ID.exec(text)?.[1]?.replaceAll(" ", "") ?? "");
    return ids.find(isTaxId) ?? [];
  });
  return [...labelled, ...(cell.text.match(KNOWN_TAX_ID) ?? [])];
}

function isTaxId(id: string): boolean {
  return (
    id.replace(/\D/g, "").length >= MIN_TAX_ID_DIGITS && id.length <= MAX_TAX_ID_CHARS && !/^[\d.]+\.\d\d$/.test(id)
  );
}

function textsAfter(rows: readonly Row[], cell: Cell, label: RegExpExecArray): string[] {
  const rest = cell.text.slice(label.index + label[0].length);
  if (/[\p{L}\d]/u.test(rest)) return [rest];
  return [cellsRightOf(cell)[0], cellBelow(rows, cell)].flatMap((other) => other?.text ?? []);
}

function isIban(text: string): boolean {
  const digits = [...(text.slice(4) + text.slice(0, 4))].map((letter) => Number.parseInt(letter, 36)).join("");
  return text.length >= 15 && BigInt(digits) % 97n === 1n;
}
