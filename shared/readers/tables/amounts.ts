import type { Decimal } from "../../money/amount.ts";
import { parseDecimal } from "../../money/decimal.ts";
import { bestReading, type Column } from "./column.ts";
import type { Cell } from "./table.ts";

export type DecimalMark = "." | ",";

const MAX_CELL_CHARS = 80;

// Letters count only as a known currency: "12 CR", "3 kg" and "1.5k" must not be read as plain numbers.
const CURRENCY_WORDS = [...Intl.supportedValuesOf("currency"), ..."Ft kr zł Kč lei лв Fr SFr Rs RM euros?".split(" ")];
const CURRENCY = new RegExp(`(?:US|AU|CA|NZ|HK|[ACRS])?\\p{Sc}|(?:${CURRENCY_WORDS.join("|")})\\.?(?!\\p{L})`, "iu");

const SIGNED = /^(?:\((?<bracketed>.+)\)|(?<before>[+-]?)(?<digits>.+?)(?<after>[+-]?))$/;

// The second form of grouping is India's: 12,34,567.
const GROUPED = /^[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d{2})+,\d{3}$/;

/**
 * Exact decimals, with one decimal mark for the whole column. Where nothing tells, as in a column of "1.234" and
 * "5.000", the mark is taken to group thousands and the column is ambiguous, unless the caller states `mark`.
 */
export function readAmounts(cells: readonly Cell[], mark?: DecimalMark): Column<Decimal> {
  const numbers = cells.map((cell) => signedDigits(cell.text));
  const hasPoint = numbers.some((number) => number?.digits.includes("."));
  const marks: DecimalMark[] = mark ? [mark] : hasPoint ? [",", "."] : [".", ","];
  return bestReading(
    cells,
    marks.map((decimalMark) => numbers.map((number) => number && toDecimal(number, decimalMark))),
  );
}

type SignedDigits = { sign: "-" | ""; digits: string };

function signedDigits(text: string): SignedDigits | null {
  if (text.length > MAX_CELL_CHARS) return null;
  const bare = text
    .replace(/[’‘´`ʼ]/g, "'")
    .replace(CURRENCY, " ")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[−\p{Pd}]/gu, "-")
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/(?<!\d)\s+|\s+(?!\d)/g, "")
    // "12,-" is a whole amount, not a negative one.
    .replace(/(?<=\d[.,])--?$/, "00");
  const { bracketed, before = "", digits = "", after = "" } = SIGNED.exec(bare)?.groups ?? {};
  if (bracketed) return { sign: "-", digits: bracketed };
  if (!digits || (before && after)) return null;
  return { sign: before + after === "-" ? "-" : "", digits };
}

function toDecimal({ sign, digits }: SignedDigits, mark: DecimalMark): Decimal | null {
  const [whole = "", fraction = "", ...rest] = digits.split(mark);
  if (rest.length > 0 || !(/^\d*$/.test(whole) || GROUPED.test(whole))) return null;
  return parseDecimal(`${sign}${whole.replace(/\D/g, "")}.${fraction}`);
}
