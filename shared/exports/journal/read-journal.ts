import { invoiceTitle } from "../../invoices/edit.ts";
import { signed } from "../../invoices/payment.ts";
import { type Currency, sayAmount, sumAmounts } from "../../money/amount.ts";
import { baseCurrencyOf } from "../../preferences/tables.ts";
import type { ReadStore } from "../../records/store.ts";
import { compareText } from "../../values/compare.ts";
import { groupBy } from "../../values/groups.ts";
import type { Entry } from "../entries.ts";
import type { Days } from "../selection.ts";
import { categoryAccount, INVOICE_DIFFERENCES, partnerAccount, taxAccount } from "./accounts.ts";
import type { Booking, Journal, Posting } from "./journal.ts";
import { readPayments } from "./payments.ts";

function bookingOf({ invoice, date, lines, partner, entity, awaitsApproval }: Entry, currency: Currency): Booking {
  const { direction } = invoice;
  const postings = [
    ...lines.map(({ category, baseNet }) => ({
      account: categoryAccount(category, direction),
      amount: -signed(invoice, baseNet ?? 0),
    })),
    ...lines.map((line) => ({ account: taxAccount(invoice, line), amount: -signed(invoice, line.baseTax ?? 0) })),
    { account: partnerAccount(invoice, partner), amount: signed(invoice, invoice.baseTotal ?? 0) },
  ];
  const difference = -sumAmounts(postings.map(({ amount }) => amount));
  const original = invoice.currency !== currency && sayAmount(invoice.total, invoice.currency);
  return {
    date,
    payee: partner ?? "",
    narration: [invoiceTitle(invoice), original, entity].filter(Boolean).join(", "),
    isPending: awaitsApproval || !invoice.addsUp || lines.some(({ category }) => !category),
    postings: [...postings, { account: INVOICE_DIFFERENCES, amount: difference }],
  };
}

function oneForEachAccount(postings: readonly Posting[]): Posting[] {
  return [...groupBy(postings, ({ account }) => JSON.stringify(account)).values()]
    .map((alike) => ({ account: alike[0].account, amount: sumAmounts(alike.map(({ amount }) => amount)) }))
    .filter(({ amount }) => amount !== 0);
}

/** Double entry in the base currency, by date. On one day, invoices come before payments. */
export async function readJournal(store: ReadStore, days: Days, entries: readonly Entry[]): Promise<Journal> {
  const currency = await baseCurrencyOf(store);
  const bookings = [
    ...entries.map((entry) => bookingOf(entry, currency)),
    ...(await readPayments(store, days, currency)),
  ]
    .map((booking) => ({ ...booking, postings: oneForEachAccount(booking.postings) }))
    .filter(({ postings }) => postings.length > 0)
    .sort((a, b) => compareText(a.date, b.date));
  return { currency, bookings };
}
