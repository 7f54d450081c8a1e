import { z } from "zod";
import { rebookTransaction } from "../bank/cash-totals.ts";
import { transactions } from "../bank/tables.ts";
import { defineCommand } from "../commands/command.ts";
import { conflictWith } from "../commands/conflict.ts";
import { saveInvoice } from "../invoices/save.ts";
import { invoices, rateDateOf } from "../invoices/tables.ts";
import { type Currency, currencySchema } from "../money/amount.ts";
import { sayParity } from "../money/convert.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import type { Store } from "../records/store.ts";
import { isSameValue } from "../records/table.ts";
import { addDays, type BusinessDate, dateSchema } from "../values/date.ts";
import { count } from "../values/text.ts";
import { LOOK_BACK_DAYS, parityOf } from "./find-rate.ts";
import { rateIdFor, rates, rateValueSchema, referenceRateIdFor, referenceRates } from "./tables.ts";

export const MAX_RATE_DAYS = 4000;

/** Converts again what rates of these days could apply to, except in closed months. */
async function reconvert(store: Store, currencies: Iterable<Currency>, days: readonly BusinessDate[]): Promise<void> {
  const base = await baseCurrencyOf(store);
  const reached = new Set(
    days.flatMap((day) => Array.from({ length: LOOK_BACK_DAYS + 1 }, (_, ahead) => addDays(day, ahead))),
  );
  for (const currency of new Set([...currencies].filter((each) => each !== base))) {
    for (const invoice of await store.find(invoices, "currency", currency)) {
      if (!invoice.locked && reached.has(rateDateOf(invoice) ?? "")) await saveInvoice(store, invoice);
    }
    for (const transaction of await store.find(transactions, "currency", currency)) {
      if (!transaction.locked && reached.has(transaction.date)) await rebookTransaction(store, transaction);
    }
  }
}

const typedRateSchema = z
  .object({
    date: dateSchema,
    fromCurrency: currencySchema,
    toCurrency: currencySchema,
    /** Null removes the rate. */
    value: rateValueSchema.nullable(),
    saw: rateValueSchema.nullable(),
  })
  .refine((rate) => rate.fromCurrency !== rate.toCurrency, "must name two different currencies");

function say({ value, ...rate }: Omit<z.infer<typeof typedRateSchema>, "saw">): string {
  return `${value ? sayParity(parityOf({ ...rate, value })) : `No rate between ${rate.fromCurrency} and ${rate.toCurrency}`} on ${rate.date}`;
}

export const setRate = defineCommand({
  name: "rate.set",
  version: 1,
  permission: "masterData.edit",
  title: "Set an exchange rate",
  input: typedRateSchema,
  async run({ store, userId, reject }, { saw, value, ...rate }) {
    const id = rateIdFor(rate.date, rate.fromCurrency, rate.toCurrency);
    const known = await store.get(rates, id);
    if (known?.value === value && known.fromCurrency === rate.fromCurrency) return;
    if (known?.setBy && known.setBy !== userId && known.value !== saw) {
      const mine = { ...rate, value, saw: known.value };
      return reject(
        await conflictWith(store, known.setBy, { deed: `entered ${say(known)}`, entered: say(mine), useMine: mine }),
      );
    }
    if (value) store.put(rates, { id, ...rate, value, setBy: userId });
    else if (known) store.delete(rates, id);
    await reconvert(store, [rate.fromCurrency, rate.toCurrency], [rate.date]);
  },
  async describe(store, rate) {
    const known = await store.get(rates, rateIdFor(rate.date, rate.fromCurrency, rate.toCurrency));
    return [`${say(rate)}${known ? ` (it was ${sayParity(parityOf(known))})` : ""}`];
  },
});

export const referenceDaySchema = z.object({
  date: dateSchema,
  perEuro: z
    .record(currencySchema, rateValueSchema)
    .refine((values) => Object.keys(values).length <= 200, "has too many currencies"),
});
export type ReferenceDay = z.infer<typeof referenceDaySchema>;

export const importRates = defineCommand({
  name: "rates.import",
  version: 1,
  permission: "masterData.edit",
  title: "Import the ECB's exchange rates",
  input: z.object({ days: z.array(referenceDaySchema).min(1).max(MAX_RATE_DAYS) }),
  async run({ store }, { days }) {
    await store.getMany(
      referenceRates,
      days.map(({ date }) => referenceRateIdFor(date)),
    );
    const changed: ReferenceDay[] = [];
    for (const { date, perEuro } of days) {
      const id = referenceRateIdFor(date);
      const known = await store.get(referenceRates, id);
      const merged = { ...known?.perEuro, ...perEuro };
      if (isSameValue(known?.perEuro, merged)) continue;
      store.put(referenceRates, { id, date, perEuro: merged });
      changed.push({ date, perEuro: merged });
    }
    const currencies = changed.flatMap(({ perEuro }) => ["EUR", ...Object.keys(perEuro)]);
    await reconvert(
      store,
      currencies,
      changed.map(({ date }) => date),
    );
  },
  describe: async (_, { days }) => [`Rates for ${count(days.length, "day")}`],
});
