import { type Amount, sumAmounts } from "../money/amount.ts";
import { convert, type Parity } from "../money/convert.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import { findRate } from "../rates/find-rate.ts";
import type { Store } from "../records/store.ts";
import { isSameValue } from "../records/table.ts";
import { groupBy } from "../values/groups.ts";
import { deriveId } from "../values/id.ts";
import { cashTotals, type Transaction, transactions } from "./tables.ts";

async function addToTotals(store: Store, rows: readonly Transaction[], sign: 1 | -1): Promise<void> {
  for (const alike of groupBy(rows, (row) => `${row.month} ${row.cashCategoryId}`).values()) {
    const { month, cashCategoryId } = alike[0];
    const id = deriveId("cashTotal", month, cashCategoryId);
    const before = await store.get(cashTotals, id);
    const moved = (start: Amount | undefined, partOf: (row: Transaction) => Amount): Amount =>
      sumAmounts([start ?? 0, ...alike.map((row) => sign * partOf(row))]);
    const amount = moved(before?.amount, (row) => row.baseAmount ?? 0);
    const unconverted = moved(before?.unconverted, (row) => (row.baseAmount === null ? Math.abs(row.amount) : 0));
    if (amount === 0 && unconverted === 0) store.delete(cashTotals, id);
    else store.put(cashTotals, { id, month, cashCategoryId, amount, unconverted });
  }
}

function convertIfPossible(amount: Amount, parity: Parity | undefined): Amount | null {
  try {
    return parity ? convert(amount, parity) : null;
  } catch (error) {
    // One absurd amount must not make a whole day's rates fail.
    if (error instanceof RangeError) return null;
    throw error;
  }
}

async function withBaseAmounts(store: Store, rows: readonly Transaction[]): Promise<Transaction[]> {
  const base = await baseCurrencyOf(store);
  const converted: Transaction[] = [];
  for (const alike of groupBy(rows, (row) => `${row.currency} ${row.date}`).values()) {
    const { currency, date } = alike[0];
    const rate = currency === base ? null : await findRate(store, currency, base, date);
    for (const row of alike)
      converted.push({
        ...row,
        baseAmount: currency === base ? row.amount : convertIfPossible(row.amount, rate?.parity),
      });
  }
  return converted;
}

/** Writes transactions that are not in the books yet, and adds them to the monthly totals. */
export async function bookTransactions(store: Store, rows: readonly Transaction[]): Promise<void> {
  const booked = await withBaseAmounts(store, rows);
  for (const row of booked) store.put(transactions, row);
  await addToTotals(store, booked, 1);
}

/** Writes a transaction whose category or rate may have changed, and moves the monthly totals with it. */
export async function rebookTransaction(store: Store, transaction: Transaction): Promise<void> {
  const before = await store.get(transactions, transaction.id);
  const [after = transaction] = await withBaseAmounts(store, [transaction]);
  if (!isSameValue(before, after)) store.put(transactions, after);
  if (before?.baseAmount === after.baseAmount && before.cashCategoryId === after.cashCategoryId) return;
  if (before) await addToTotals(store, [before], -1);
  await addToTotals(store, [after], 1);
}

export async function unbookTransactions(store: Store, rows: readonly Transaction[]): Promise<void> {
  for (const { id } of rows) store.delete(transactions, id);
  await addToTotals(store, rows, -1);
}
