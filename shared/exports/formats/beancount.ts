import { sayAmount } from "../../money/amount.ts";
import { oneLine } from "../../values/text.ts";
import { type Journal, nameAccounts } from "../journal/journal.ts";

const quoted = (text: string): string => `"${oneLine(text).replace(/["\\]/g, "\\$&")}"`;

/** Letters, digits and hyphens, starting with a capital or a digit. */
function spell(name: string): string {
  const words = name.normalize().match(/[\p{L}\p{Nd}]+/gu) ?? ["Unnamed"];
  const level = words.join("-").replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return /^[A-Z0-9À-ÖØ-Þ]/.test(level) ? level : `X-${level}`;
}

export function writeBeancount(journal: Journal): string {
  const { currency, bookings } = journal;
  const { names, nameOf } = nameAccounts(journal, spell);
  const blocks = bookings.map(({ date, isPending, payee, narration, postings }) => [
    `${date} ${isPending ? "!" : "*"} ${quoted(payee)} ${quoted(narration)}`,
    ...postings.map(({ account, amount }) => `  ${nameOf(account)}  ${sayAmount(amount, currency)}`),
  ]);
  const declarations = [
    `option "operating_currency" "${currency}"`,
    ...names.map((name) => `${bookings[0]?.date} open ${name} ${currency}`),
  ];
  return [declarations, ...blocks].map((block) => `${block.join("\n")}\n`).join("\n");
}
