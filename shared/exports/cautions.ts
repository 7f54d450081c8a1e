import { decimalsOf } from "../money/amount.ts";
import type { Program } from "./codes.ts";
import type { Entry } from "./entries.ts";

/** How a program's books would come to differ from ours, though its file is right. */
export function cautionsFor(program: Program, entries: readonly Entry[]): string[] {
  const cautions: string[] = [];
  const entities = new Set(entries.flatMap(({ entity }) => entity ?? []));
  if (entities.size > 1)
    cautions.push(`The file mixes the invoices of ${entities.size} entities. Choose one, if each has its own books.`);
  if (program !== "datev" && entries.some(({ invoice }) => invoice.rateUsed))
    cautions.push("The file holds no exchange rates. Compare those of its foreign invoices after the import.");
  if (program === "xero" && entries.some(({ invoice }) => decimalsOf(invoice.currency) > 2))
    cautions.push("Xero rounds amounts to two decimals, and some of these have more.");
  return cautions;
}
