import type { DecodedText } from "../decode-text.ts";
import type { SourceFile } from "../source-file.ts";

const SAMPLE_BYTES = 64_000;

/** Any bytes are letters in these, so they are known by the words that a statement is sure to have. */
const SCRIPTS: readonly (readonly [string, RegExp])[] = [
  ["Windows-1251", /дата|сумма|сума/i],
  ["Windows-1253", /ημερομην|ποσό/i],
  ["GB18030", /日期|金额|交易/],
  ["Shift_JIS", /日付|金額|取引/],
];

const WESTERN = ["äöüßé", "àâçéèêëîïôùûœ", "áéíóúñüºª", "áàâãçéêíóôõúºª", "àèéìòù", "æøåäöé", "áðéíóúýþæö"];

/** An alphabet that explains more of the accented letters than any Western one gives its code page away. */
const ALPHABETS: readonly (readonly [string, readonly string[]])[] = [
  ["Windows-1250", ["áčďéěíňóřšťúůýž", "áäčďéíľĺňóôšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž"]],
  ["ISO-8859-2", ["áčďéěíňóřšťúůýž", "ąćęłńóśźż"]],
  ["Windows-1254", ["çğıİöşü"]],
  ["Macintosh", WESTERN],
];

/** The file's text. Where it is in a code page that it does not name, the one that makes words of it is taken. */
export function statementText(file: SourceFile): DecodedText {
  const text = file.text();
  if (!text.warnings.some((warning) => warning.includes("Windows-1252"))) return text;
  const declared = /^\s*OFXHEADER[^<]*CHARSET:\s*(?:(?:windows-)?(125\d)|(?:ISO-)?(8859-1)\b)/i.exec(text.content);
  if (declared) {
    const isWestern = declared[2] !== undefined || declared[1] === "1252";
    return { content: (!isWestern && decode(file.bytes, `windows-${declared[1]}`)) || text.content, warnings: [] };
  }
  const codePage = likelierCodePage(file.bytes.subarray(0, SAMPLE_BYTES), text.content.slice(0, SAMPLE_BYTES));
  if (!codePage) return text;
  return {
    content: decode(file.bytes, codePage),
    warnings: text.warnings.map((warning) => warning.replace("Windows-1252", codePage)),
  };
}

function likelierCodePage(sample: Uint8Array, western: string): string | null {
  const script = SCRIPTS.find(([codePage, words]) => words.test(decode(sample, codePage)));
  if (script) return script[0];
  let best: { codePage: string | null; letters: number } = { codePage: null, letters: explained(western, WESTERN) };
  for (const [codePage, alphabets] of ALPHABETS) {
    const letters = explained(decode(sample, codePage), alphabets);
    if (letters > best.letters) best = { codePage, letters };
  }
  return best.codePage;
}

/** Signs count too, or the pound in "£5" would be a Polish letter. */
function explained(text: string, alphabets: readonly string[]): number {
  const signs = text.match(/[€£¥] ?-?\d|\d ?[€£°]|\(€\)|[\u00a0–’“”]/g)?.length ?? 0;
  const accented = text.match(/\P{ASCII}/gu) ?? [];
  const counts = alphabets.map((alphabet) => {
    const letters = alphabet + alphabet.toUpperCase();
    return accented.filter((letter) => letters.includes(letter)).length;
  });
  return signs + Math.max(...counts);
}

/** Empty where the runtime lacks the code page. */
function decode(bytes: Uint8Array, codePage: string): string {
  try {
    return new TextDecoder(codePage).decode(bytes);
  } catch {
    return "";
  }
}
