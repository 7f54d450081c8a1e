import type { Currency } from "#shared/money/amount.ts";
import type { ReferenceDay } from "#shared/rates/commands.ts";
import { LOOK_BACK_DAYS } from "#shared/rates/find-rate.ts";
import { addDays, isWithin, type Period, workingDayFrom } from "./calendar.ts";
import { diceFor } from "./dice.ts";
import type { MadeUpInvoice } from "./invoices.ts";

/** In ten-thousandths, and near what the demo's banks charge. */
const USUAL_PER_EURO: Record<Currency, number> = { USD: 10_900, GBP: 8520, CHF: 9450 };

/** Made-up reference rates for each working day, with a gap that leaves `unconverted` waiting for one. */
export function makeUpRates(period: Period, unconverted: MadeUpInvoice | undefined): ReferenceDay[] {
  const gap = unconverted && { first: addDays(unconverted.issueDate, -LOOK_BACK_DAYS), last: unconverted.issueDate };
  const days: ReferenceDay[] = [];
  for (let date = workingDayFrom(period.first); date <= period.last; date = workingDayFrom(addDays(date, 1))) {
    const rates = Object.entries(USUAL_PER_EURO)
      .filter(([currency]) => !(gap && isWithin(gap, date) && currency === unconverted?.currency))
      .map(([currency, usual]) => {
        const digits = String(usual + diceFor("rate", currency, date).between([0, 80]) - 40).padStart(5, "0");
        return [currency, `${digits.slice(0, -4)}.${digits.slice(-4)}`];
      });
    days.push({ date, perEuro: Object.fromEntries(rates) });
  }
  return days;
}
