import { fold } from "../../values/fold.ts";

const MIN_ABBREVIATION_CHARS = 3;

/** In the main European languages, folded, with the abbreviations that are no prefix. */
const MONTHS = [
  "january januar janner janvier januari enero gennaio janeiro stycznia",
  "february februar fevrier februari febrero febbraio fevereiro lutego",
  "march marz maerz mrz mars maart mrt marzo marcius marco marts marca",
  "april avril abril aprilis aprile kwietnia",
  "may mai mei mayo majus maggio maio maja",
  "june juni juin junio junius giugno junho czerwca",
  "july juli juillet julio julius luglio julho lipca",
  "august aout augustus agosto augusztus augusti sierpnia",
  "september septembre septiembre setiembre szeptember settembre setembro wrzesnia",
  "october oktober octobre octubre ottobre outubro pazdziernika",
  "november novembre noviembre novembro listopada",
  "december dezember decembre diciembre dicembre dezembro desember grudnia",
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
