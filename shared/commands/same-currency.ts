import type { Currency } from "../money/amount.ts";
import { Refusal } from "./command.ts";

/** Amounts travel in minor units, which mean another sum in another currency. An older app names none. */
export function whyNotSameCurrency(typedIn: Currency | undefined, current: Currency | undefined): string | null {
  return typedIn && typedIn !== current
    ? `This was entered for ${typedIn}, but the currency has been changed to ${current} meanwhile.`
    : null;
}

export function checkSameCurrency(typedIn: Currency | undefined, current: Currency | undefined): void {
  const obstacle = whyNotSameCurrency(typedIn, current);
  if (obstacle) throw new Refusal(obstacle);
}
