import { fold } from "../../values/fold.ts";

const MIN_ABBREVIATION_CHARS = 3;

/** English, German, French, Dutch, Spanish and Hungarian, folded, with the abbreviations that are no prefix. */
const MONTHS = [
  "january januar janner janvier januari enero",
  "february februar fevrier februari febrero",
  "march marz maerz mrz mars maart mrt marzo marcius",
  "april avril abril aprilis",
  "may mai mei mayo majus",
  "june juni juin junio junius",
  "july juli juillet julio julius",
  "august aout augustus agosto augusztus",
  "september septembre septiembre setiembre szeptember",
  "october oktober octobre octubre",
  "november novembre noviembre",
  "december dezember decembre diciembre",
].map((names) => names.split(" "));

/** From 1 to 12. Null unless the word is, or begins, the name of exactly one month. */
export function monthNamed(word: string): number | null {
  if (word.length < MIN_ABBREVIATION_CHARS || /\d/.test(word)) return null;
  const start = fold(word);
  const [month, rival] = MONTHS.flatMap((names, index) =>
    names.some((name) => name.startsWith(start)) ? [index + 1] : [],
  );
  return rival === undefined ? (month ?? null) : null;
}
