import { type Amount, MAX_AMOUNT } from "../../money/amount.ts";
import { SIGN } from "./currency.ts";

export interface WrittenAmount {
  amount: Amount;
  /** Written with decimals or a currency, so it is money and not a count or a code. */
  marked: boolean;
  start: number;
  end: number;
}

const WHOLE = String.raw`[1-9]\d{0,2}(?<group>[.,' ])(?:\d{2},)*\d{3}(?:\k<group>\d{3})*(?!\d)|\d+`;
const NUMBER = String.raw`(?<whole>${WHOLE})(?:(?<point>[.,])(?<fraction>\d+|-{1,2}))?`;
const AMOUNT = new RegExp(
  String.raw`(?<open>\()?(?<minus>(?<![\p{L}\d-])- ?(?=${SIGN})|(?<![\p{L}\d-])-)?(?:(?<before>${SIGN})\.? ?(?<inner>- ?)?)?` +
    String.raw`(?<!\d[.,:/-]?)${NUMBER}(?![.,:/-]?\d| ?%)(?: ?(?<after>${SIGN})(?! ?\d+[.,]\d))?(?<close>\)|-(?![\p{L}\d]))?`,
  "gu",
);

/** `decimals` is the currency's. It settles "1,234", which is a thousand and more unless the currency has three. */
export function amountsIn(text: string, decimals: number): WrittenAmount[] {
  return [...text.matchAll(AMOUNT)].flatMap(({ 0: written, index: start, groups = {} }) => {
    const { open, minus, before, inner, group, point, after, close } = groups;
    let whole = groups.whole ?? "";
    let fraction = groups.fraction?.replaceAll("-", "") ?? "";
    if (decimals === 3 && !point && /^\d+[.,]\d{3}$/.test(whole)) [whole = "", fraction = ""] = whole.split(/[.,]/);
    if (fraction.length > Math.max(2, decimals) || /[1-9]/.test(fraction.slice(decimals))) return [];
    if ((group && group === point && fraction.length !== 2) || /^0\d{2}/.test(whole)) return [];
    const size = Number(whole.replace(/\D/g, "") + fraction.padEnd(decimals, "0").slice(0, decimals));
    if (size > MAX_AMOUNT / 1000) return [];
    const negative = minus || inner || close === "-" || (open && close);
    const marked = Boolean(before || after || fraction.length >= 2 || groups.fraction?.includes("-"));
    return { amount: negative && size > 0 ? -size : size, marked, start, end: start + written.length };
  });
}

/** Undoes what OCR does to amounts: "4O.OO", "9. 90", "10 00" and ".02". */
export function mendDigits(text: string): string {
  return text
    .replace(/(?<![a-z]{3})[\dO]+ ?[.,] ?[\dOo]{2}(?![\da-z]{2})/g, (number) =>
      /\d/.test(number) ? number.replace(/o/gi, "0") : number,
    )
    .replace(/(\d)(?: ?\. ?| ,|, )(\d{2})(?![\d%]|[.,]\d)/g, "$1.$2")
    .replace(/^(\D{0,4}\d{1,3}) (\d{2})$/, "$1.$2")
    .replace(/(^|[ -])[.,](\d{2})$/, "$10.$2");
}
