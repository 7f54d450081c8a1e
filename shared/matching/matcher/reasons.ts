import { type Amount, amountToDecimal, type Currency, sumAmounts } from "../../money/amount.ts";
import { decimalToAmount } from "../../money/decimal.ts";
import { formatAmount } from "../../money/format.ts";
import { count } from "../../values/text.ts";
import type { Evidence } from "./evidence.ts";
import { type Candidate, GRADE } from "./grading.ts";
import type { Entry } from "./ledger.ts";
import type { Link } from "./partners.ts";
import type { Rival } from "./rivals.ts";

const LINK_REASONS: Record<Link, string> = {
  iban: "The IBAN is the partner's",
  "known-iban": "The IBAN was matched to this partner before",
  "known-name": "This name was matched to this partner before",
  name: "The payment names the partner",
  "cut-name": "The payment has the start of the partner's name",
  similar: "The payment has words of the partner's name",
};

export const RIVAL_REASONS: Record<NonNullable<Rival>, string> = {
  invoice: "Another invoice could be meant",
  payment: "Another payment could be for the same invoice",
};

const QUOTES = "The payment quotes";

/** Not in the reader's locale, since reasons are stored and must be the same on every device. */
function saySize(amount: Amount, currency: Currency): string {
  return `${currency} ${amountToDecimal(Math.abs(amount), currency)}`;
}

/** For the screen, with its amount in the reader's locale. A quoted number stays as it is, however it looks. */
export function showReason(reason: string): string {
  if (reason.startsWith(QUOTES)) return reason;
  return reason.replace(
    /(?<=(?:by|leaves|with) )([A-Z]{3}) (\d{1,10}(?:\.\d+)?)(?=[, ])/,
    (_, currency: string, size: string) => formatAmount(decimalToAmount(size, currency).amount, currency),
  );
}

function quoteReason({ quotes }: Evidence, entry: Entry): string[] {
  const quote = quotes.get(entry);
  if (!quote) return [];
  const what = quote.field === "number" ? "number" : "payment reference";
  return [`${QUOTES} ${quote.isWhole ? "" : "the end of "}${what} ${entry.invoice[quote.field]}`];
}

function sumReason({ transaction }: Evidence, entries: Entry[]): string {
  const offset = entries.filter(({ invoice }) => Math.sign(invoice.open) !== Math.sign(transaction.open)).length;
  const paid = entries.length - offset;
  const invoices = paid === 1 ? "one invoice" : `${paid} invoices`;
  return offset === 0
    ? `The amount is the sum of ${invoices}`
    : `The amount is that of ${invoices}, less ${offset} offset against it`;
}

function amountReason(evidence: Evidence, { fit, parts, entries }: Candidate): string {
  const { open, currency } = evidence.transaction;
  const paid = sumAmounts(parts.map((part) => part.paid));
  const settled = sumAmounts(parts.map((part) => part.settled));
  const invoice = entries[0]?.invoice;
  switch (fit) {
    case "exact":
      if (entries.length > 1) return sumReason(evidence, entries);
      return invoice?.open === invoice?.total ? "The amount is the same" : "The amount is what is still owed";
    case "fee":
      return `The amount differs by ${saySize(paid - settled, currency)}, written off as a fee`;
    case "exchange": {
      const gap = paid - sumAmounts(entries.map(({ baseOpen }) => baseOpen ?? 0));
      if (gap === 0) return "The amount is the same at the invoice's rate";
      return `At the invoice's rate the amount differs by ${saySize(gap, currency)}, an exchange difference`;
    }
    case "instalment":
      return `It pays a part and leaves ${saySize((invoice?.open ?? 0) - settled, invoice?.currency ?? currency)} owing`;
    case "surplus":
      return `It pays in full, with ${saySize(open - paid, currency)} left over`;
    case "unpriced":
      return "The currencies differ, and there is no rate to compare the amounts";
  }
}

function dateReason({ day }: Evidence, { term, invoice }: Entry): string[] {
  if (!term) return [];
  const isNearerDue =
    !invoice.issueDate || (invoice.dueDate !== null && Math.abs(day - term.due) < Math.abs(day - term.issued));
  const [days, name] = isNearerDue ? [day - term.due, "due date"] : [day - term.issued, "invoice date"];
  if (days === 0) return [`Paid on the ${name}`];
  return [`Paid ${count(Math.abs(days), "day")} ${days < 0 ? "before" : "after"} the ${name}`];
}

export function reasonsFor(evidence: Evidence, candidate: Candidate): string[] {
  const { entries, grade } = candidate;
  const [first, second] = entries;
  const link = first && entries.every(({ partner }) => partner === first.partner) && evidence.links.get(first.partner);
  return [
    ...(grade === GRADE.answer ? ["The client sent this document when asked about this payment"] : []),
    ...new Set(entries.flatMap((entry) => quoteReason(evidence, entry))),
    amountReason(evidence, candidate),
    ...(link ? [LINK_REASONS[link]] : []),
    ...(first && !second ? dateReason(evidence, first) : []),
  ];
}
