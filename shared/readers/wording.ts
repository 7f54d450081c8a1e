import { type Amount, amountToDecimal, type Currency } from "../money/amount.ts";

const MAX_QUOTED_CHARS = 60;

/** Warnings are stored and shown on every device, so they follow no device's locale. */
export function moneyText(amount: Amount, currency: Currency): string {
  return `${amountToDecimal(amount, currency)} ${currency}`;
}

/** A piece of the file, made short and storable enough to stand in a message. */
export function quoted(text: string): string {
  const start = text
    .slice(0, MAX_QUOTED_CHARS)
    .toWellFormed()
    .replace(/\p{Cc}/gu, " ");
  return `"${start}${text.length > MAX_QUOTED_CHARS ? "…" : ""}"`;
}
