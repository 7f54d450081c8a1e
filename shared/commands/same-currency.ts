import type { Currency } from "../money/amount.ts";
import { Refusal } from "./command.ts";

/** Amounts travel in minor units, which mean another sum in another currency. An older app names none. */
export function checkSameCurrency(typedIn: Currency | undefined, current: Currency | undefined): void {
  if (typedIn && typedIn !== current)
    throw new Refusal(`This was entered for ${typedIn}, but the currency has been changed to ${current} meanwhile.`);
}
