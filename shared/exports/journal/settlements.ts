import { type Transaction, transactions } from "../../bank/tables.ts";
import type { ClosedMonths } from "../../closing/lock.ts";
import { dueOf, signed } from "../../invoices/payment.ts";
import { type Invoice, invoices, isCounted } from "../../invoices/tables.ts";
import { movesAccounts, setOffDate } from "../../matching/set-off.ts";
import type { Allocation } from "../../matching/tables.ts";
import { allocate, shareOf } from "../../money/allocate.ts";
import { type Amount, sumAmounts } from "../../money/amount.ts";
import { partners } from "../../parties/tables.ts";
import { baseCurrencyOf } from "../../preferences/tables.ts";
import type { ReadStore } from "../../records/store.ts";
import { compareText } from "../../values/compare.ts";
import { type BusinessDate, monthOf } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import { mapById } from "../entries.ts";

export interface Settlement extends Allocation {
  date: BusinessDate;
  invoice: Invoice;
  partner: string | undefined;
  /** False while its payment has no rate, or a document of its set-off is in no figure. */
  isReady: boolean;
  /** Its postings could change with a document or a rate of another month. */
  isMovable: boolean;
  /** Its share of the transaction. This and the rest are in the base currency. */
  basePaid: Amount;
  fee: Amount;
  /** `settled` at the invoice's own rate. Null if the invoice is in no figure. */
  baseSettled: Amount | null;
  /** What it takes off the partner's account on its own day. */
  cleared: Amount;
}

function shareIn({ amount, baseAmount, allocated }: Transaction, own: readonly Allocation[], part: Allocation): Amount {
  return allocate(baseAmount ?? 0, [amount - allocated, ...own.map(({ paid }) => paid)])[own.indexOf(part) + 1] ?? 0;
}

/** By date, since what a payment clears depends on the payments before it: the last one clears the last cent. */
export async function readSettlements(
  store: ReadStore,
  parts: readonly Allocation[],
  closed: ClosedMonths,
): Promise<Settlement[]> {
  const invoiceIds = parts.map(({ invoiceId }) => invoiceId);
  const transactionIds = parts.flatMap(({ transactionId }) => transactionId ?? []);
  const invoiceOf = mapById(await store.getMany(invoices, invoiceIds));
  const transactionOf = mapById(await store.getMany(transactions, transactionIds));
  const partnerOf = mapById(await store.all(partners));
  const base = await baseCurrencyOf(store);
  const bookings = groupBy(parts, bookingIdOf);
  const sidesOf = (part: Allocation): Invoice[] =>
    (bookings.get(bookingIdOf(part)) ?? []).flatMap(({ invoiceId }) => invoiceOf.get(invoiceId) ?? []);
  const dateOf = (part: Allocation): BusinessDate =>
    transactionOf.get(part.transactionId)?.date ?? setOffDate(part.id, sidesOf(part), closed);

  const soFar = new Map<Invoice, Amount>();
  return parts
    .map((part) => ({ part, date: dateOf(part) }))
    .sort((a, b) => compareText(a.date, b.date))
    .flatMap(({ part, date }) => {
      const invoice = invoiceOf.get(part.invoiceId);
      if (!invoice) return [];
      const before = soFar.get(invoice) ?? 0;
      const after = sumAmounts([before, part.settled]);
      soFar.set(invoice, after);
      const inBase = (some: Amount): Amount => shareOf(signed(invoice, invoice.baseTotal ?? 0), some, dueOf(invoice));
      const baseSettled = isCounted(invoice) ? inBase(after) - inBase(before) : null;

      const transaction = transactionOf.get(part.transactionId);
      const isReady = transaction ? transaction.baseAmount !== null : sidesOf(part).every(isCounted);
      const isMovable = transaction
        ? part.writeOff !== null || invoice.currency !== base
        : movesAccounts(sidesOf(part));
      const basePaid = transaction ? shareIn(transaction, bookings.get(transaction.id) ?? [], part) : 0;
      const isFee = part.writeOff === "fee" && transaction?.currency === invoice.currency;
      const fee = isFee ? shareOf(basePaid, part.settled - part.paid, part.paid) : 0;
      // A prepayment's difference belongs to the invoice's month: its own may be closed before the rate is settled.
      const cleared = baseSettled === null || monthOf(date) < invoice.month ? basePaid + fee : baseSettled;
      const partner = partnerOf.get(invoice.partnerId)?.name;
      return { ...part, date, invoice, partner, isReady, isMovable, basePaid, fee, baseSettled, cleared };
    });
}

/** The same for all parts of one payment, or of one set-off. */
export function bookingIdOf({ transactionId, matchId }: Allocation): string {
  return transactionId ?? matchId;
}
