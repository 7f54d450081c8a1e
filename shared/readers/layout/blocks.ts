import { heightOf } from "./page.ts";
import { firstMatch, phrases } from "./phrases.ts";
import { type Cell, cellBelow, cellsOf, cellsRightOf, type Row } from "./rows.ts";

/** "Recipient" is where the goods go: not the seller, and not always the buyer. */
export type Side = "seller" | "buyer" | "recipient";

/** The cells under or beside a heading such as "Bill to". */
export interface Block {
  side: Side;
  heading: Cell;
  /** What follows the heading in its own cell. */
  rest: string;
  cells: Cell[];
}

const heading = (list: string): RegExp =>
  new RegExp(
    `^(?:abweichender |[a-z])?${phrases(list).source}(?: ?/ ?[a-z]+| name| address| details| adatai| neve)? ?(?::|$)`,
  );

const HEADINGS: readonly (readonly [RegExp, Side])[] = [
  [
    heading(`seller, supplier, vendor, from, bill from, billed from, invoice from, sold by, issued by, service provider,
      merchant, verkaufer, lieferant, rechnungssteller, aussteller, vendeur, fournisseur, emetteur, prestataire, vendu par,
      verkoper, leverancier, afzender, vendedor, proveedor, emisor, datos del emisor, elado, szallito, kibocsato,
      szolgaltato, szamlakibocsato, fornitore`),
    "seller",
  ],
  [
    heading(`bill to, billed to, invoice to, invoiced to, sold to, issued to, to, buyer, customer, client, billing address,
      invoice address, guest, attn, kaufer, kunde, empfanger, rechnungsempfanger, rechnungsadresse, rechnungsanschrift,
      rechnung an, an, acheteur, destinataire, facture a, facturer a, adresse de facturation, koper, klant, aan, afnemer,
      factuuradres, factuur aan, cliente, comprador, destinatario, receptor, facturar a, datos del cliente, vevo,
      megrendelo`),
    "buyer",
  ],
  [
    heading(`ship to, shipped to, deliver to, delivery address, shipping address, service address, lieferadresse,
      lieferanschrift, warenempfanger, adresse de livraison, afleveradres, direccion de envio, szallitasi cim`),
    "recipient",
  ],
];

const MAX_BLOCK_ROWS = 9;
/** In letter heights. A heading often stands further from its block than the block's lines from one another. */
const FIRST_GAP = 2.5;
const LINE_GAP = 1.2;

export function findBlocks(rows: readonly Row[]): Block[] {
  return cellsOf(rows).flatMap((cell) => {
    const side = firstMatch(HEADINGS, cell.plain);
    if (!side) return [];
    const rest = cell.text.split(":").slice(1).join(":").trim();
    const below = columnUnder(rows, cell);
    const [right] = cellsRightOf(cell);
    const beside = right && !rest && below.length === 0 && !isHeading(right);
    const cells = beside ? [right, ...columnUnder(rows, right)] : below.flatMap(withValue);
    const sideways = right && !rest && !beside && cell.text.endsWith(":") && isClose(cell, right) && !isHeading(right);
    return { side, heading: cell, rest, cells: sideways ? [right, ...cells] : cells };
  });
}

export function isHeading(cell: Cell): boolean {
  return firstMatch(HEADINGS, cell.plain) !== undefined;
}

function columnUnder(rows: readonly Row[], top: Cell): Cell[] {
  const cells: Cell[] = [];
  let next = cellBelow(rows, top, FIRST_GAP);
  while (next && cells.length < MAX_BLOCK_ROWS && !isHeading(next)) {
    cells.push(next);
    next = cellBelow(rows, next, LINE_GAP);
  }
  return cells;
}

/** A block may be a form of its own: "Name:", "Address:". */
function withValue(cell: Cell): Cell[] {
  return cell.text.endsWith(":") ? [cell, ...cellsRightOf(cell).slice(0, 1)] : [cell];
}

function isClose(left: Cell, right: Cell): boolean {
  return right.left - left.right < 6 * heightOf(left);
}
