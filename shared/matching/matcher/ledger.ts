import { shareOf } from "../../money/allocate.ts";
import type { Amount, Currency } from "../../money/amount.ts";
import { compareText } from "../../values/compare.ts";
import { groupBy } from "../../values/groups.ts";
import type { Id } from "../../values/id.ts";
import { type Directory, directoryOf, partnerOf } from "./partners.ts";
import type { Books, OpenInvoice } from "./proposal.ts";
import { keysOf, type Strength } from "./references.ts";
import { placeAfter, type Term, termOf } from "./timing.ts";

/** An open invoice with what is worked out from it once. */
export interface Entry {
  invoice: OpenInvoice;
  partner: string;
  term: Term | null;
  /** `open` in the base currency, if there is a rate. */
  baseOpen: Amount | null;
}

export interface Quotable {
  entry: Entry;
  field: "number" | "paymentReference";
  key: string;
  strength: Strength;
  isWhole: boolean;
}

/** The open invoices, indexed so that no payment is compared with them all. Each list is in order of issue. */
export interface Ledger {
  baseCurrency: Currency;
  directory: Directory;
  byId: Map<Id, Entry>;
  byPartner: Map<string, Entry[]>;
  byAmount: Map<string, Entry[]>;
  byPartnerAndAmount: Map<string, Entry[]>;
  byReference: Map<string, Quotable[]>;
}

export function amountKey({ open, currency }: { open: Amount; currency: Currency }): string {
  return `${open} ${currency}`;
}

/** Undated invoices sort first. */
export function issuedOn(entry: Entry): number {
  return entry.term?.issued ?? Number.MIN_SAFE_INTEGER;
}

export function inOrderOfIssue(a: Entry, b: Entry): number {
  return issuedOn(a) - issuedOn(b) || compareText(a.invoice.id, b.invoice.id);
}

function entryOf(invoice: OpenInvoice): Entry {
  const { baseTotal, open, total } = invoice;
  const baseOpen = baseTotal && total ? shareOf(baseTotal, open, total) : null;
  return { invoice, partner: partnerOf(invoice), term: termOf(invoice), baseOpen: baseOpen || null };
}

/** An invoice that states no due date is taken to have the term that its partner's others have. */
function withUsualTerm(entries: Entry[]): Entry[] {
  const terms = entries.flatMap(({ invoice, term }) =>
    term && invoice.issueDate && invoice.dueDate ? [term.due - term.issued] : [],
  );
  const usual = terms.sort((a, b) => a - b)[terms.length >> 1] ?? 0;
  return entries.map((entry) => {
    const { invoice, term } = entry;
    return term && !invoice.dueDate ? { ...entry, term: { ...term, due: term.issued + usual } } : entry;
  });
}

function quotablesOf(entry: Entry): Quotable[] {
  return (["number", "paymentReference"] as const).flatMap((field) =>
    keysOf(entry.invoice[field] ?? "").map((key) => ({ entry, field, ...key })),
  );
}

export function ledgerOf({ baseCurrency, invoices, payees }: Books): Ledger {
  const open = invoices.filter((invoice) => invoice.open !== 0);
  const entries = [...groupBy(open.map(entryOf), ({ partner }) => partner).values()]
    .flatMap(withUsualTerm)
    .sort(inOrderOfIssue);
  return {
    baseCurrency,
    directory: directoryOf(open, payees),
    byId: new Map(entries.map((entry) => [entry.invoice.id, entry])),
    byPartner: groupBy(entries, ({ partner }) => partner),
    byAmount: groupBy(entries, ({ invoice }) => amountKey(invoice)),
    byPartnerAndAmount: groupBy(entries, ({ partner, invoice }) => `${partner} ${amountKey(invoice)}`),
    byReference: groupBy(entries.flatMap(quotablesOf), ({ key }) => key),
  };
}

/** At most `count` issued up to the day, a few issued after it, and a few with no date. */
export function around(entries: readonly Entry[] | undefined, day: number, count: number): Entry[] {
  if (!entries) return [];
  const few = Math.ceil(count / 3);
  const place = placeAfter(entries, day, issuedOn);
  const start = Math.max(0, place - count);
  const undated = entries.slice(0, Math.min(start, few)).filter(({ term }) => !term);
  return [...undated, ...entries.slice(start, place + few)];
}
