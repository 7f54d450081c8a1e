import { openBooks } from "#shared/preferences/commands.ts";
import { importRates, setRate } from "#shared/rates/commands.ts";
import { rateIdFor, rates, referenceRateIdFor, referenceRates } from "#shared/rates/tables.ts";
import { ACCOUNTANTS, NOBODY } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";
import { foreignCurrency, someDate, someRate } from "./money.ts";

export const RATES: Generator[] = [
  generator(openBooks, { by: NOBODY, weight: 1, make: async () => ({ input: { currency: "USD" } }) }),
  generator(setRate, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, store }) {
      const [date, foreign] = [dice.pick(["2026-03-01", "2026-03-04"]), foreignCurrency(dice)];
      const [fromCurrency, toCurrency] = dice.chance(50) ? ["EUR", foreign] : [foreign, "EUR"];
      const saw = (await store.get(rates, rateIdFor(date, "EUR", foreign)))?.value ?? null;
      return { input: { date, fromCurrency, toCurrency, saw, value: saw && dice.chance(40) ? null : someRate(dice) } };
    },
    wishes: async (store, { date, fromCurrency, toCurrency, value }) => [
      ((await store.get(rates, rateIdFor(date, fromCurrency, toCurrency)))?.value ?? null) === value,
    ],
  }),
  generator(importRates, {
    by: ACCOUNTANTS,
    weight: 2,
    make: async ({ dice }) => ({
      input: { days: [{ date: someDate(dice), perEuro: { [foreignCurrency(dice)]: someRate(dice) } }] },
    }),
    wishes: (store, { days }) =>
      Promise.all(
        days.map(async ({ date, perEuro }) => {
          const stored = await store.get(referenceRates, referenceRateIdFor(date));
          return Object.entries(perEuro).every(([currency, value]) => stored?.perEuro[currency] === value);
        }),
      ),
  }),
];
