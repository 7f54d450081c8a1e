import type { z } from "zod";
import { type Currency, type Decimal, decimalSchema } from "../money/amount.ts";
import { defineTable, json, type RowOf, text } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

/** Typed in: on `date`, 1 `fromCurrency` = `value` `toCurrency`. */
export const rates = defineTable({
  name: "rates",
  partition: "books",
  columns: {
    date: text<BusinessDate>(),
    fromCurrency: text<Currency>(),
    toCurrency: text<Currency>(),
    value: text<Decimal>(),
    setBy: text<UserId | null>(),
  },
});

/** The European Central Bank's rates, a row for each day. */
export const referenceRates = defineTable({
  name: "referenceRates",
  partition: "books",
  columns: { date: text<BusinessDate>(), perEuro: json<Record<Currency, Decimal>>() },
});

export type Rate = RowOf<typeof rates>;

export const rateValueSchema: z.ZodType<Decimal> = decimalSchema.regex(/^[\d.]*[1-9]/, "must be more than zero");

/** The same whichever way round the rate is quoted, so that a day has one rate for a pair. */
export const rateIdFor = (date: BusinessDate, ...pair: [Currency, Currency]): Id =>
  deriveId("rate", date, ...pair.sort());
export const referenceRateIdFor = (date: BusinessDate): Id => deriveId("referenceRate", date);
