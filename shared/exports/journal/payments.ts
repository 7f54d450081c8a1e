import { bankAccounts, cashCategories, type Transaction, transactions } from "../../bank/tables.ts";
import { invoiceTitle, sayAmount } from "../../invoices/edit.ts";
import { dueOf, signed } from "../../invoices/payment.ts";
import { type Invoice, invoices, isCounted } from "../../invoices/tables.ts";
import { type Allocation, allocations } from "../../matching/tables.ts";
import { allocate, shareOf } from "../../money/allocate.ts";
import { type Amount, type Currency, sumAmounts } from "../../money/amount.ts";
import { partners } from "../../parties/tables.ts";
import type { ReadStore } from "../../records/store.ts";
import { compareText } from "../../values/compare.ts";
import { type BusinessDate, monthOf } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import { mapById, rowsAround } from "../entries.ts";
import { covers, type Days } from "../selection.ts";
import { EXCHANGE_DIFFERENCES, PAYMENT_FEES, partnerAccount, restAccount } from "./accounts.ts";
import type { Booking, Posting } from "./journal.ts";

interface Settlement extends Allocation {
  date: BusinessDate;
  invoice: Invoice;
  transaction: Transaction | undefined;
  partner: string | undefined;
  /** `settled` at the invoice's own rate. Null if the invoice is in no figure. */
  baseSettled: Amount | null;
}

/** All of them, since what a payment clears depends on the payments before it: the last one clears the last cent. */
async function readSettlements(store: ReadStore): Promise<Settlement[]> {
  const all = await store.all(allocations);
  const invoiceIds = all.map(({ invoiceId }) => invoiceId);
  const transactionIds = all.flatMap(({ transactionId }) => transactionId ?? []);
  const invoiceOf = mapById(await store.getMany(invoices, invoiceIds));
  const transactionOf = mapById(await store.getMany(transactions, transactionIds));
  const partnerOf = mapById(await store.all(partners));
  const matches = groupBy(all, ({ matchId }) => matchId);

  /** A credit note is set off on the day of the later document. */
  function dateOf({ transactionId, matchId }: Allocation): BusinessDate {
    const dates = (matches.get(matchId) ?? []).map(({ invoiceId }) => invoiceOf.get(invoiceId)?.bookingDate ?? "");
    return transactionOf.get(transactionId)?.date ?? dates.sort().at(-1) ?? "";
  }

  const soFar = new Map<Invoice, Amount>();
  return all
    .map((allocation) => ({ ...allocation, date: dateOf(allocation) }))
    .sort((a, b) => compareText(a.date, b.date))
    .flatMap((allocation) => {
      const invoice = invoiceOf.get(allocation.invoiceId);
      if (!invoice) return [];
      const before = soFar.get(invoice) ?? 0;
      const after = sumAmounts([before, allocation.settled]);
      soFar.set(invoice, after);
      const inBase = (part: Amount): Amount => shareOf(signed(invoice, invoice.baseTotal ?? 0), part, dueOf(invoice));
      const baseSettled = isCounted(invoice) ? inBase(after) - inBase(before) : null;
      const transaction = transactionOf.get(allocation.transactionId);
      return { ...allocation, invoice, transaction, partner: partnerOf.get(invoice.partnerId)?.name, baseSettled };
    });
}

/** Its exchange difference belongs to the invoice's month: the payment's may be closed before the rate is settled. */
const isPrepayment = ({ date, invoice }: Settlement): boolean => monthOf(date) < invoice.month;

const feeOf = ({ paid, settled, writeOff }: Settlement, basePaid: Amount): Amount =>
  writeOff === "fee" ? shareOf(basePaid, settled - paid, paid) : 0;

/** What no invoice explains, followed by each settlement's part, in the base currency. */
function splitPayment({ amount, baseAmount, allocated }: Transaction, own: readonly Settlement[]): Amount[] {
  return allocate(baseAmount ?? 0, [amount - allocated, ...own.map(({ paid }) => paid)]);
}

/** The other side of `basePaid` at the bank. */
function settle(settlement: Settlement, basePaid: Amount): Posting[] {
  const { invoice, partner, baseSettled } = settlement;
  const fee = feeOf(settlement, basePaid);
  const cleared = baseSettled === null || isPrepayment(settlement) ? basePaid + fee : baseSettled;
  return [
    { account: partnerAccount(invoice, partner), amount: -cleared },
    { account: PAYMENT_FEES, amount: fee },
    { account: EXCHANGE_DIFFERENCES, amount: cleared - basePaid - fee },
  ];
}

/** Brings a prepayment to the invoice's rate, on the invoice's day. `own` are all of that payment's settlements. */
function revalue(prepayment: Settlement, own: readonly Settlement[]): Booking[] {
  const { invoice, partner, transaction, baseSettled } = prepayment;
  if (!transaction || transaction.baseAmount === null || baseSettled === null || !invoice.bookingDate) return [];
  const basePaid = splitPayment(transaction, own)[own.indexOf(prepayment) + 1] ?? 0;
  const amount = baseSettled - basePaid - feeOf(prepayment, basePaid);
  if (amount === 0) return [];
  const postings = [
    { account: partnerAccount(invoice, partner), amount: -amount },
    { account: EXCHANGE_DIFFERENCES, amount },
  ];
  const narration = `Prepaid: ${invoiceTitle(invoice)}`;
  return [{ date: invoice.bookingDate, payee: partner ?? "", narration, isPending: false, postings }];
}

function narrationOf(transaction: Transaction, own: readonly Settlement[], currency: Currency): string {
  const about = own.length > 0 ? own.map(({ invoice }) => invoiceTitle(invoice)) : [transaction.description];
  const original = transaction.currency !== currency && sayAmount(transaction.amount, transaction.currency);
  return [...about, original].filter(Boolean).join(", ");
}

/** Every bank transaction of these days that has a rate, and every credit note that was set off. */
export async function readPayments(store: ReadStore, days: Days, currency: Currency): Promise<Booking[]> {
  const settlements = await readSettlements(store);
  const byTransaction = groupBy(settlements, ({ transactionId }) => transactionId);
  const accountOf = mapById(await store.all(bankAccounts));
  const categoryOf = mapById(await store.all(cashCategories));

  const payments = (await rowsAround(store, transactions, days)).flatMap((transaction): Booking[] => {
    const { id, accountId, date, baseAmount } = transaction;
    if (baseAmount === null || !covers(days, date)) return [];
    const own = byTransaction.get(id) ?? [];
    const [rest = 0, ...shares] = splitPayment(transaction, own);
    const bank = { id: accountId, name: accountOf.get(accountId)?.name ?? "" };
    const postings = [
      { account: ["Assets", "Bank", bank], amount: baseAmount },
      ...own.flatMap((settlement, index) => settle(settlement, shares[index] ?? 0)),
      { account: restAccount(transaction, categoryOf.get(transaction.cashCategoryId)), amount: -rest },
    ];
    const narration = narrationOf(transaction, own, currency);
    const isPending = rest !== 0 && !transaction.type;
    return [{ date, payee: transaction.counterparty ?? "", narration, isPending, postings }];
  });

  const setOffs = [...groupBy(byTransaction.get(null) ?? [], ({ matchId }) => matchId).values()]
    .filter((own) => covers(days, own[0].date) && own.every(({ baseSettled }) => baseSettled !== null))
    .map((own) => ({
      date: own[0].date,
      payee: own[0].partner ?? "",
      narration: `Set off: ${own.map(({ invoice }) => invoiceTitle(invoice)).join(", ")}`,
      isPending: false,
      postings: own.flatMap((settlement) => settle(settlement, 0)),
    }));
  const revaluations = settlements
    .filter(isPrepayment)
    .flatMap((prepayment) => revalue(prepayment, byTransaction.get(prepayment.transactionId) ?? []))
    .filter(({ date }) => covers(days, date));
  return [...payments, ...setOffs, ...revaluations];
}
