import { lacksApproval } from "../approvals/rules.ts";
import { closingDateOf } from "../bank/balance.ts";
import { bankAccounts, type StatementPart, statements, type Transaction, transactions } from "../bank/tables.ts";
import { transactionTitle } from "../bank/title.ts";
import { documents } from "../documents/tables.ts";
import { invoiceTitle } from "../invoices/edit.ts";
import { signed } from "../invoices/payment.ts";
import { type Invoice, invoices, type Line, lines } from "../invoices/tables.ts";
import { sumAmounts } from "../money/amount.ts";
import { partners } from "../parties/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { requests } from "../requests/tables.ts";
import { compareText } from "../values/compare.ts";
import { lastDayOf, type Month, monthOf } from "../values/date.ts";
import { groupBy } from "../values/groups.ts";
import type { Id } from "../values/id.ts";
import { PLAIN, type Wording } from "../values/wording.ts";
import type { Totals } from "./tables.ts";

export interface Finding {
  kind: "invoice" | "transaction" | "document" | "statements" | "request";
  id: Id;
  label: string;
}

/** Each is named for the state in which it passes. */
export const CHECKS = {
  documents: { name: "Every upload has been read", blocks: true },
  categories: { name: "Every line has an approved category", blocks: true },
  duplicates: { name: "No duplicate is undecided", blocks: true },
  sums: { name: "Every invoice is dated and adds up", blocks: true },
  rates: { name: "No exchange rate is missing", blocks: true },
  transactions: { name: "Every transaction is matched or explained", blocks: true },
  approvals: { name: "No approval is missing", blocks: true },
  gaps: { name: "The statements leave no gap", blocks: false },
  balances: { name: "The statements' balances add up", blocks: false },
  requests: { name: "No request to the client is open", blocks: false },
} as const;

export type CheckName = keyof typeof CHECKS;
export const CHECK_NAMES = Object.keys(CHECKS) as CheckName[];

export interface MonthReview {
  findings: Record<CheckName, Finding[]>;
  totals: Totals;
  /** Dated in the month, but in none of its figures. */
  late: Finding[];
}

export function blockersOf({ findings }: MonthReview): CheckName[] {
  return CHECK_NAMES.filter((name) => CHECKS[name].blocks && findings[name].length > 0);
}

function totalsOf(own: readonly Invoice[], linesOf: Map<Id, Line[]>, booked: readonly Transaction[]): Totals {
  const sum = (direction: Invoice["direction"], field: "baseNet" | "baseTax"): number =>
    sumAmounts(
      own
        .filter((invoice) => invoice.direction === direction && !invoice.duplicateOf)
        .flatMap((invoice) => (linesOf.get(invoice.id) ?? []).map((line) => signed(invoice, line[field] ?? 0))),
    );
  const cash = booked.map(({ baseAmount }) => baseAmount ?? 0);
  return {
    income: sum("income", "baseNet"),
    expenses: sum("expense", "baseNet"),
    taxOnIncome: sum("income", "baseTax"),
    taxOnExpenses: sum("expense", "baseTax"),
    moneyIn: sumAmounts(cash.filter((amount) => amount > 0)),
    moneyOut: sumAmounts(cash.filter((amount) => amount < 0)),
  };
}

const startOf = (part: StatementPart): string => part.first ?? part.opening?.date ?? closingDateOf(part) ?? "";
const endOf = (part: StatementPart): string => closingDateOf(part) ?? part.last ?? "";

async function statementFindings(
  store: ReadStore,
  month: Month,
  say: Wording,
): Promise<Pick<MonthReview["findings"], "gaps" | "balances">> {
  const files = await store.all(statements);
  const touches = (from: string, to: string): boolean => from <= lastDayOf(month) && to >= `${month}-01`;
  const gaps: Finding[] = [];
  for (const { id, name, currency, archived } of await store.all(bankAccounts)) {
    const parts = files.flatMap((file) => file.parts).filter((part) => part.accountId === id && startOf(part));
    const note = (label: string): number => gaps.push({ kind: "statements", id, label: `${name}: ${label}` });
    let reached: StatementPart | undefined;
    for (const part of parts.sort((a, b) => compareText(startOf(a), startOf(b)))) {
      const jump =
        reached?.closing && part.opening && startOf(part) > endOf(reached)
          ? part.opening.amount - reached.closing.amount
          : 0;
      if (reached && jump !== 0 && touches(endOf(reached), startOf(part))) {
        note(
          `${say.amount(jump, currency)} is unaccounted for between ${say.date(endOf(reached))} and ${say.date(startOf(part))}`,
        );
      }
      if (!reached || endOf(part) >= endOf(reached)) reached = part;
    }
    const hasBegun = parts.some((part) => startOf(part) <= lastDayOf(month));
    if (hasBegun && !archived && !parts.some((part) => touches(startOf(part), endOf(part))))
      note("no statement covers this month");
  }
  const balances = files
    .filter(({ parts }) => parts.some((part) => part.difference && touches(startOf(part), endOf(part))))
    .map(({ id, fileName }): Finding => ({ kind: "statements", id, label: fileName }));
  return { gaps, balances };
}

/** The same code shows the live checks on a device and decides a close on the server. */
export async function reviewMonth(store: ReadStore, month: Month, say: Wording = PLAIN): Promise<MonthReview> {
  const dated = (await store.find(invoices, "month", month))
    .filter(({ voided }) => !voided)
    .sort((a, b) => compareText(a.bookingDate ?? "", b.bookingDate ?? ""));
  const own = dated.filter(({ late }) => !late);
  // What has no date yet may belong to any month, though an upload hardly to one that began after it came.
  const undated = (await store.find(invoices, "month", "")).filter(({ voided }) => !voided);
  const unread = [
    ...(await store.find(documents, "status", "waiting")),
    ...(await store.find(documents, "status", "unreadable")),
  ].filter(({ uploadedAt }) => monthOf(uploadedAt) >= month);
  const linesOf = groupBy(
    (await store.find(lines, "month", month)).filter(({ voided }) => !voided),
    ({ invoiceId }) => invoiceId,
  );
  const booked = (await store.find(transactions, "month", month)).toSorted((a, b) => compareText(a.date, b.date));
  const names = new Map((await store.all(partners)).map(({ id, name }) => [id, name]));

  const ofInvoice = (invoice: Invoice): Finding => ({
    kind: "invoice",
    id: invoice.id,
    label: [invoiceTitle(invoice), names.get(invoice.partnerId ?? "")].filter(Boolean).join(", "),
  });
  const ofTransaction = (transaction: Transaction): Finding => ({
    kind: "transaction",
    id: transaction.id,
    label: transactionTitle(transaction, say),
  });
  const open = (await store.all(requests)).filter(
    ({ status, date }) => status === "open" && (date ?? month).startsWith(month),
  );

  const findings = {
    documents: unread.map(({ id, fileName }): Finding => ({ kind: "document", id, label: fileName })),
    categories: own.filter(({ id }) => linesOf.get(id)?.some(({ categoryId }) => !categoryId)).map(ofInvoice),
    duplicates: own.filter(({ duplicateOf }) => duplicateOf).map(ofInvoice),
    sums: [...own.filter(({ addsUp }) => !addsUp), ...undated].map(ofInvoice),
    rates: [
      ...own.filter(({ total, baseTotal }) => total !== null && baseTotal === null).map(ofInvoice),
      ...booked.filter(({ baseAmount }) => baseAmount === null).map(ofTransaction),
    ],
    transactions: booked.filter(({ type, allocated, amount }) => !type && allocated !== amount).map(ofTransaction),
    approvals: (await lacksApproval(store, own)).map(ofInvoice),
    ...(await statementFindings(store, month, say)),
    requests: open.map(({ id, question }): Finding => ({ kind: "request", id, label: question })),
  };
  return { findings, totals: totalsOf(own, linesOf, booked), late: dated.filter(({ late }) => late).map(ofInvoice) };
}
