const DIGIT = /\p{Nd}/u;
const MARKS: Record<string, string> = {
  "٫": ".",
  "٬": ",",
  "．": ".",
  "，": ",",
  "／": "/",
  "－": "-",
  "−": "-",
  "＋": "+",
};

/** Unicode keeps each script's digits in a run from zero to nine, and some runs follow one another. */
function valueOfDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** With any script's digits and their marks as ASCII, and without the invisible characters that pasting brings. */
export function withPlainDigits(text: string): string {
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Nd}/gu, valueOfDigit)
    .replace(/\P{ASCII}/gu, (char) => MARKS[char] ?? char);
}
