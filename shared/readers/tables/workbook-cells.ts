import { addDays } from "../../values/date.ts";
import { findAll, type MaybeElement, textAt, textsAt, type XmlElement } from "../xml/element.ts";
import type { DecimalMark } from "./amounts.ts";

export type CellFormats = {
  strings: readonly string[];
  /** For each cell style, whether it shows a date. */
  dateStyles: readonly boolean[];
  countsFrom1904: boolean;
  decimalMark: DecimalMark;
};

/** What a spreadsheet keeps of a number. Any digits beyond are noise from binary floats. */
const SIGNIFICANT_DIGITS = 15;
/** Sums made by formulas gather more noise than that. */
const MAX_DECIMALS = 8;
const LAST_DAY = 110_000;
const HALF_SECOND_IN_DAYS = 0.5 / 86_400;
const BUILT_IN_DATE_FORMAT = /^(?:1[4-7]|22|2[7-9]|3[016]|5[0-8])$/;

export function dateStylesOf(styles: MaybeElement): boolean[] {
  const own = new Map(
    findAll(styles, "numFmts/numFmt").map(({ attributes: { numFmtId, formatCode } }) => [
      numFmtId,
      formatCode === undefined ? undefined : showsDate(formatCode),
    ]),
  );
  return findAll(styles, "cellXfs/xf").map(
    ({ attributes: { numFmtId = "" } }) => own.get(numFmtId) ?? BUILT_IN_DATE_FORMAT.test(numFmtId),
  );
}

function showsDate(formatCode: string): boolean {
  const symbols = formatCode.replace(/"[^"]*"|\[[^[\]]*\]|[\\_*]./g, "");
  return /[dy]/i.test(symbols) && !/[#0]/.test(symbols);
}

export function richText(holder: MaybeElement): string {
  return textsAt(holder, "t", "r/t")
    .join("")
    .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function cellText(cell: XmlElement, formats: CellFormats): string {
  const { t: type = "n", s: style = "0" } = cell.attributes;
  if (type === "inlineStr") return richText(findAll(cell, "is")[0]);
  const value = textAt(cell, "v");
  if (value === null) return "";
  if (type === "s") return formats.strings[Number(value)] ?? "";
  const number = Number(value);
  if (type !== "n" || !Number.isFinite(number)) return value;
  if (formats.dateStyles[Number(style)] && number >= 1 && number < LAST_DAY) {
    return addDays(formats.countsFrom1904 ? "1904-01-01" : "1899-12-30", Math.floor(number + HALF_SECOND_IN_DAYS));
  }
  return /^-?\d+$/.test(value) ? value : decimalText(number).replace(".", formats.decimalMark);
}

/** Never with exactly three decimals, which could be taken for a group of thousands. */
function decimalText(number: number): string {
  const wholeDigits = Math.trunc(Math.abs(number)).toString().length;
  if (wholeDigits >= SIGNIFICANT_DIGITS || Math.abs(number) >= 1e21) return number.toExponential().toUpperCase();
  return number
    .toFixed(Math.min(MAX_DECIMALS, SIGNIFICANT_DIGITS - wholeDigits))
    .replace(/\.?0+$/, "")
    .replace(/\.\d{3}$/, "$&0");
}
