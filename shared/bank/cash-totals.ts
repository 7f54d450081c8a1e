import { type Amount, sumAmounts } from "../money/amount.ts";
import { convert } from "../money/convert.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import { findRate } from "../rates/find-rate.ts";
import type { Store } from "../records/store.ts";
import { isSameValue } from "../records/table.ts";
import { deriveId, type Id } from "../values/id.ts";
import { cashTotals, type Transaction, transactions } from "./tables.ts";

async function addToTotal(
  store: Store,
  { month, cashCategoryId, amount, baseAmount }: Transaction,
  sign: 1 | -1,
): Promise<void> {
  const id = deriveId("cashTotal", month, cashCategoryId);
  const before = (await store.get(cashTotals, id)) ?? { amount: 0, unconverted: 0 };
  const after = {
    amount: sumAmounts([before.amount, sign * (baseAmount ?? 0)]),
    unconverted: sumAmounts([before.unconverted, baseAmount === null ? sign * Math.abs(amount) : 0]),
  };
  if (after.amount === 0 && after.unconverted === 0) store.delete(cashTotals, id);
  else store.put(cashTotals, { id, month, cashCategoryId, ...after });
}

async function inBaseCurrency(store: Store, { amount, currency, date }: Transaction): Promise<Amount | null> {
  const base = await baseCurrencyOf(store);
  if (currency === base) return amount;
  const rate = await findRate(store, currency, base, date);
  try {
    return rate && convert(amount, rate.parity);
  } catch (error) {
    // One absurd amount must not make a whole day's rates fail.
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** Writes a new transaction, or one whose category or rate has changed, and moves the monthly totals with it. */
export async function rebookTransaction(store: Store, transaction: Transaction): Promise<void> {
  const before = await store.get(transactions, transaction.id);
  const after = { ...transaction, baseAmount: await inBaseCurrency(store, transaction) };
  if (!isSameValue(before, after)) store.put(transactions, after);
  if (before?.baseAmount === after.baseAmount && before.cashCategoryId === after.cashCategoryId) return;
  if (before) await addToTotal(store, before, -1);
  await addToTotal(store, after, 1);
}

export async function unbookTransaction(store: Store, id: Id): Promise<void> {
  const before = await store.get(transactions, id);
  if (before) await addToTotal(store, before, -1);
  store.delete(transactions, id);
}
