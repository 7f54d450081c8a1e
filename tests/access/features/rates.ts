import { openBooks } from "#shared/preferences/commands.ts";
import { importRates, setRate } from "#shared/rates/commands.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, NOBODY, READERS } from "../people.ts";

const typed = (date: string) => ({ date, fromCurrency: "EUR", toCurrency: "USD", value: "1.08", saw: null });
const published = (date: string) => ({ days: [{ date, perEuro: { USD: "1.08" } }] });

export const RATES: Feature = {
  async furnish({ run }) {
    await run("accountant", setRate, typed("2026-03-02"));
    await run("accountant", importRates, published("2026-03-02"));
    return {};
  },
  tables: { preferences: READERS, rates: READERS, referenceRates: READERS },
  commands: [
    command(openBooks, NOBODY, { currency: "USD" }, { alreadyDone: true }),
    command(setRate, ACCOUNTANTS, typed("2026-03-03")),
    command(importRates, ACCOUNTANTS, published("2026-03-03")),
  ],
};
