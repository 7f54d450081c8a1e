import { decimalsOf, sayAmount } from "../../money/amount.ts";
import { oneLine } from "../../values/text.ts";
import { type Journal, nameAccounts } from "../journal/journal.ts";

/** hledger has no escapes. A semicolon would start a comment, with tags and dates in it, and a bar would end the payee. */
const plain = (text: string): string => oneLine(text).replaceAll(";", ",").replaceAll("|", "/");

export function writeHledger(journal: Journal): string {
  const { currency, bookings } = journal;
  const { names, nameOf } = nameAccounts(journal, (name) => plain(name).replaceAll(":", "-") || "Unnamed");
  const blocks = bookings.map(({ date, isPending, payee, narration, postings }) => {
    const description = [payee, narration].map(plain).filter(Boolean).join(" | ");
    // After an empty code, a leading bracket is part of the description.
    const code = description.startsWith("(") ? "() " : "";
    return [
      `${date} ${isPending ? "!" : "*"} ${code}${description}`.trimEnd(),
      ...postings.map(({ account, amount }) => `    ${nameOf(account)}  ${sayAmount(amount, currency)}`),
    ];
  });
  const declarations = [
    "decimal-mark .",
    `commodity 1000.${"0".repeat(decimalsOf(currency))} ${currency}`,
    ...names.map((name) => `account ${name}`),
  ];
  return [declarations, ...blocks].map((block) => `${block.join("\n")}\n`).join("\n");
}
