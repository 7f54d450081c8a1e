import type { Currency } from "#shared/money/amount.ts";
import type { Choice } from "../ui/picker.tsx";

const names = new Intl.DisplayNames("en", { type: "currency" });

export function currencyChoices(): Choice<Currency>[] {
  return Intl.supportedValuesOf("currency").map((code) => ({ value: code, label: code, hint: names.of(code) }));
}
