import { bankAccounts, cashCategories, type Transaction, transactions } from "../../bank/tables.ts";
import { invoiceTitle, sayAmount } from "../../invoices/edit.ts";
import { dueOf, signed } from "../../invoices/payment.ts";
import { type Invoice, invoices, isCounted } from "../../invoices/tables.ts";
import { type Allocation, allocations } from "../../matching/tables.ts";
import { allocate } from "../../money/allocate.ts";
import { type Amount, type Currency, sumAmounts } from "../../money/amount.ts";
import { divideRounded, toAmount } from "../../money/decimal.ts";
import { partners } from "../../parties/tables.ts";
import type { ReadStore } from "../../records/store.ts";
import type { BusinessDate } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import { mapById, rowsAround } from "../entries.ts";
import { compareText, covers, type Days } from "../selection.ts";
import { EXCHANGE_DIFFERENCES, PAYMENT_FEES, partnerAccount, restAccount } from "./accounts.ts";
import type { Booking, Posting } from "./journal.ts";

interface Settlement extends Allocation {
  date: BusinessDate;
  invoice: Invoice;
  partner: string | undefined;
  /** `settled` at the invoice's own rate. Null if the invoice is in no figure. */
  baseSettled: Amount | null;
}

function shareOf(amount: Amount, part: Amount, whole: Amount): Amount {
  if (whole === 0) return 0;
  return toAmount(divideRounded(BigInt(amount) * BigInt(part * Math.sign(whole)), BigInt(Math.abs(whole))));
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
      return { ...allocation, invoice, partner: partnerOf.get(invoice.partnerId)?.name, baseSettled };
    });
}

/** The other side of `basePaid` at the bank. */
function settle({ invoice, partner, paid, settled, writeOff, baseSettled }: Settlement, basePaid: Amount): Posting[] {
  const fee = writeOff === "fee" ? shareOf(basePaid, settled - paid, paid) : 0;
  const cleared = baseSettled ?? basePaid + fee;
  return [
    { account: partnerAccount(invoice, partner), amount: -cleared },
    { account: PAYMENT_FEES, amount: fee },
    { account: EXCHANGE_DIFFERENCES, amount: cleared - basePaid - fee },
  ];
}

function narrationOf(transaction: Transaction, own: readonly Settlement[], currency: Currency): string {
  const about = own.length > 0 ? own.map(({ invoice }) => invoiceTitle(invoice)) : [transaction.description];
  const original = transaction.currency !== currency && sayAmount(transaction.amount, transaction.currency);
  return [...about, original].filter(Boolean).join(", ");
}

/** Every bank transaction of these days that has a rate, and every credit note that was set off. */
export async function readPayments(store: ReadStore, days: Days, currency: Currency): Promise<Booking[]> {
  const settlements = (await readSettlements(store)).filter(({ date }) => covers(days, date));
  const byTransaction = groupBy(settlements, ({ transactionId }) => transactionId);
  const accountOf = mapById(await store.all(bankAccounts));
  const categoryOf = mapById(await store.all(cashCategories));

  const payments = (await rowsAround(store, transactions, days)).flatMap((transaction): Booking[] => {
    const { id, accountId, date, amount, baseAmount, allocated } = transaction;
    if (baseAmount === null || !covers(days, date)) return [];
    const own = byTransaction.get(id) ?? [];
    const [rest = 0, ...shares] = allocate(baseAmount, [amount - allocated, ...own.map(({ paid }) => paid)]);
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
    .filter((own) => own.every(({ baseSettled }) => baseSettled !== null))
    .map((own) => ({
      date: own[0].date,
      payee: own[0].partner ?? "",
      narration: `Set off: ${own.map(({ invoice }) => invoiceTitle(invoice)).join(", ")}`,
      isPending: false,
      postings: own.flatMap((settlement) => settle(settlement, 0)),
    }));
  return [...payments, ...setOffs];
}
