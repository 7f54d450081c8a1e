import type { Payment } from "../reading.ts";
import { asIban, joinTexts, meaningful } from "../statement/identifiers.ts";

const FULL_LINE_CHARS = 65;
const FULL_SUBFIELD_CHARS = 27;

const NUMBERED = /^\s*\w{0,4}([?>~<^])\d\d/;
const SEPA_KEY = /(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|IBAN|BIC|PURP)\+/;
const SLASH_KEY =
  /\/(TRTP|CNTP|REMI|EREF|NAME|IBAN|BIC|MARF|CSID|PREF|RTRN|PURP|ULTC|ULTD|ULTB|ORDP|BENM|ADDR|ISDT|ACCW|SVCL|OCMT|EXCH|CHGS|CDTRREFTP|CDTRREF)(?=\/)/;
const DUTCH_LABEL = /\b(IBAN|BIC|NAAM|OMSCHRIJVING|KENMERK|BETALINGSKENM\.|MACHTIGING|INCASSANT|VOOR): /i;

/** Field 86, which SWIFT leaves as free text and each country has given a structure of its own. */
export function paymentOf(lines: readonly string[]): Payment {
  const unbroken = lines.join("");
  const separator = NUMBERED.exec(unbroken)?.[1];
  if (separator) return numberedPayment(unbroken, separator);
  if (unbroken.trimStart().startsWith("/") && SLASH_KEY.test(unbroken)) return slashPayment(unbroken);
  const text = unwrap(lines, FULL_LINE_CHARS - ":86:".length);
  const labelled = partsOf(text, DUTCH_LABEL);
  return {
    counterparty: meaningful(labelled.get("NAAM")),
    counterpartyIban: asIban(labelled.get("IBAN")?.split(" ")[0]) ?? asIban(text.split(" ")[0]),
    description: labelled.get("OMSCHRIJVING") || text || null,
    reference: meaningful(labelled.get("BETALINGSKENM.") ?? labelled.get("KENMERK")),
  };
}

/** "166?00GUTSCHRIFT?20SVWZ+…?32NAME", as in Germany and Austria, and with other separators further east. */
function numberedPayment(text: string, separator: string): Payment {
  const subfields = text.split(new RegExp(`\\${separator}(?=\\d\\d)`)).slice(1);
  const joined = (codes: RegExp): string =>
    unwrap(
      subfields.filter((subfield) => codes.test(subfield)).map((subfield) => subfield.slice(2)),
      FULL_SUBFIELD_CHARS,
    );
  const purpose = joined(/^(?:2\d|6[0-5])/);
  const sepa = partsOf(purpose, SEPA_KEY);
  return {
    counterparty: meaningful(joined(/^3[23]/)),
    counterpartyIban: asIban(joined(/^38/)) ?? asIban(joined(/^31/)) ?? asIban(sepa.get("IBAN")),
    description: joinTexts([sepa.get(""), sepa.get("SVWZ")]) ?? joinTexts([joined(/^00/), purpose]),
    reference: meaningful(sepa.get("EREF")),
  };
}

/** "/CNTP/iban/bic/name/city//REMI/USTD//text/" or "/IBAN/…/NAME/…/REMI/…", as in the Netherlands. */
function slashPayment(text: string): Payment {
  const parts = partsOf(text, SLASH_KEY);
  const part = (key: string): string | null => meaningful(parts.get(key)?.replace(/^\/+|(?<!\/)\/+$/g, ""));
  const [, account, , name] = parts.get("CNTP")?.split("/") ?? [];
  const structured = /^STRD\/(?:CUR|ISO)\/(.+)/.exec(part("REMI") ?? "")?.[1];
  const remittance = structured ?? part("REMI")?.replace(/^USTD\/*/, "");
  return {
    counterparty: meaningful(name) ?? part("NAME") ?? part("BENM") ?? part("ORDP"),
    counterpartyIban: asIban(account) ?? asIban(part("IBAN")),
    description: joinTexts([parts.get(""), remittance]) ?? part("TRTP") ?? text,
    reference: structured ?? part("CDTRREF") ?? part("EREF"),
  };
}

/** What follows each key, the first time that it comes. What comes before any key is under "". */
function partsOf(text: string, key: RegExp): Map<string, string> {
  const [start = "", ...pieces] = text.split(key);
  const parts = new Map([["", start.trim()]]);
  for (let index = 0; index < pieces.length; index += 2) {
    const name = pieces[index]?.toUpperCase() ?? "";
    if (!parts.has(name)) parts.set(name, pieces[index + 1]?.trim() ?? "");
  }
  return parts;
}

/** A full line was cut in mid-word, perhaps inside an invoice number. A shorter one ended by itself. */
function unwrap(lines: readonly string[], fullChars: number): string {
  return lines
    .map((line) => (line.length >= fullChars ? line : `${line} `))
    .join("")
    .trim();
}
