import type { Amount, Currency, Decimal } from "#shared/money/amount.ts";
import type { BusinessDate, Month } from "#shared/values/date.ts";
import type { Dice } from "../dice.ts";

export const BUSY_MONTH: Month = "2026-03";

// Few of each, so that rates meet invoices and invoices repeat each other.
export const someDate = (dice: Dice): BusinessDate => `${BUSY_MONTH}-0${dice.between(1, 8)}`;
export const foreignCurrency = (dice: Dice): Currency => dice.pick(["USD", "USD", "JPY", "KWD"]);
export const someRate = (dice: Dice): Decimal => dice.pick(["0.3321", "1.08", "161.64"]);
export const someAmount = (dice: Dice): Amount => dice.pick([60_780, 10_000, dice.between(-500, 90_000)]);
