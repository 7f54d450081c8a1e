import { bankAccounts, cashCategories, type Transaction, transactions } from "../../bank/tables.ts";
import { invoiceTitle } from "../../invoices/edit.ts";
import { allocations } from "../../matching/tables.ts";
import { type Currency, sayAmount, sumAmounts } from "../../money/amount.ts";
import type { ReadStore } from "../../records/store.ts";
import { groupBy } from "../../values/groups.ts";
import { mapById, rowsAround } from "../entries.ts";
import { covers, type Days } from "../selection.ts";
import { EXCHANGE_DIFFERENCES, PAYMENT_FEES, partnerAccount, restAccount } from "./accounts.ts";
import { type Revaluation, readClearing } from "./clearing.ts";
import type { Booking, Posting } from "./journal.ts";
import type { Settlement } from "./settlements.ts";

/** The other side of what was paid at the bank. */
function settle({ invoice, partner, basePaid, fee, cleared }: Settlement): Posting[] {
  return [
    { account: partnerAccount(invoice, partner), amount: -cleared },
    { account: PAYMENT_FEES, amount: fee },
    { account: EXCHANGE_DIFFERENCES, amount: cleared - basePaid - fee },
  ];
}

function revalue({ invoice, partner, date, amount }: Revaluation): Booking {
  const postings = [
    { account: partnerAccount(invoice, partner), amount: -amount },
    { account: EXCHANGE_DIFFERENCES, amount },
  ];
  return { date, payee: partner ?? "", narration: `Revalued: ${invoiceTitle(invoice)}`, isPending: false, postings };
}

function narrationOf(transaction: Transaction, own: readonly Settlement[], currency: Currency): string {
  const about = own.length > 0 ? own.map(({ invoice }) => invoiceTitle(invoice)) : [transaction.description];
  const original = transaction.currency !== currency && sayAmount(transaction.amount, transaction.currency);
  return [...about, original].filter(Boolean).join(", ");
}

/** Every bank transaction of these days that has a rate, and every credit note that was set off. */
export async function readPayments(store: ReadStore, days: Days, currency: Currency): Promise<Booking[]> {
  const { settlements, revaluations } = await readClearing(store, await store.all(allocations));
  const byTransaction = groupBy(settlements, ({ transactionId }) => transactionId);
  const accountOf = mapById(await store.all(bankAccounts));
  const categoryOf = mapById(await store.all(cashCategories));

  const payments = (await rowsAround(store, transactions, days)).flatMap((transaction): Booking[] => {
    const { id, accountId, date, baseAmount } = transaction;
    if (baseAmount === null || !covers(days, date)) return [];
    const own = byTransaction.get(id) ?? [];
    const rest = baseAmount - sumAmounts(own.map(({ basePaid }) => basePaid));
    const bank = { id: accountId, name: accountOf.get(accountId)?.name ?? "" };
    const postings = [
      { account: ["Assets", "Bank", bank], amount: baseAmount },
      ...own.flatMap(settle),
      { account: restAccount(transaction, categoryOf.get(transaction.cashCategoryId)), amount: -rest },
    ];
    const narration = narrationOf(transaction, own, currency);
    const isPending = rest !== 0 && !transaction.type;
    return [{ date, payee: transaction.counterparty ?? "", narration, isPending, postings }];
  });

  const setOffs = [...groupBy(byTransaction.get(null) ?? [], ({ matchId }) => matchId).values()]
    .filter((own) => covers(days, own[0].date))
    .map((own) => ({
      date: own[0].date,
      payee: own[0].partner ?? "",
      narration: `Set off: ${own.map(({ invoice }) => invoiceTitle(invoice)).join(", ")}`,
      isPending: false,
      postings: own.flatMap(settle),
    }));
  return [...payments, ...setOffs, ...revaluations.filter(({ date }) => covers(days, date)).map(revalue)];
}
