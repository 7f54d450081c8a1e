import type { Currency } from "../money/amount.ts";
import { type Parity, reversed } from "../money/convert.ts";
import type { ReadStore } from "../records/store.ts";
import { addDays, type BusinessDate } from "../values/date.ts";
import { type Rate, rateIdFor, rates, referenceRateIdFor, referenceRates } from "./tables.ts";

/** Banks publish no rates on weekends and holidays. */
export const LOOK_BACK_DAYS = 5;

export function parityOf({
  fromCurrency,
  toCurrency,
  value,
}: Pick<Rate, "fromCurrency" | "toCurrency" | "value">): Parity {
  return { from: fromCurrency, fromValue: "1", to: toCurrency, toValue: value };
}

/** The workspace's rate on a date, or on the nearest of the five days before. On one day, a typed rate beats the ECB's. */
export async function findRate(
  store: ReadStore,
  from: Currency,
  to: Currency,
  date: BusinessDate,
): Promise<{ parity: Parity; source: string } | null> {
  for (let back = 0; back <= LOOK_BACK_DAYS; back++) {
    const day = addDays(date, -back);
    const typed = await store.get(rates, rateIdFor(day, from, to));
    if (typed)
      return {
        parity: typed.fromCurrency === from ? parityOf(typed) : reversed(parityOf(typed)),
        source: `typed in for ${day}`,
      };

    const perEuro: Record<Currency, string> = {
      ...(await store.get(referenceRates, referenceRateIdFor(day)))?.perEuro,
      EUR: "1",
    };
    const [fromValue, toValue] = [perEuro[from], perEuro[to]];
    if (fromValue && toValue) return { parity: { from, fromValue, to, toValue }, source: `the ECB's for ${day}` };
  }
  return null;
}
