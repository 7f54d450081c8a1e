import fc from "fast-check";
import { expect, test } from "vitest";
import { amountToDecimal, decimalsOf } from "#shared/money/amount.ts";
import { typedAmount, typedDecimal } from "#shared/money/typed.ts";

test.each([
  ["1.234,50", "EUR", 123_450],
  ["1,234.50", "EUR", 123_450],
  ["1 234,5", "EUR", 123_450],
  ["1'234.50", "CHF", 123_450],
  ["1.234", "EUR", 123_400],
  ["0,500", "EUR", 50],
  [",5", "EUR", 50],
  ["12,-", "EUR", 1200],
  ["-12,- €", "EUR", -1200],
  ["12,50-", "EUR", -1250],
  ["(12.50)", "EUR", -1250],
  ["−€12.50", "EUR", -1250],
  ["eur 12", "EUR", 1200],
  ["-0", "EUR", 0],
  ["1,234", "JPY", 1234],
  ["1.234", "KWD", 1234],
  ["1,234.567", "KWD", 1_234_567],
])("%s in %s is %i minor units", (text, currency, amount) => {
  expect(typedAmount(text, currency)).toBe(amount);
});

test.each(["", "-", "5 mio", "USD 100", "19%", "1e5", "1,2,3", "1.234.50", "12 50", "12€50", "(12", "1+1"])(
  "“%s” is not an amount in euros",
  (text) => expect(() => typedAmount(text, "EUR")).toThrow(/is not an amount/),
);

test("nothing that was typed is rounded away", () => {
  expect(() => typedAmount("1234.567", "EUR")).toThrow(/more decimals than EUR/);
  expect(() => typedAmount("12.50", "JPY")).toThrow(/more decimals than JPY/);
});

test("in a rate or a quantity, a single mark is the decimal mark", () => {
  expect(["1,085", "1.085", "19 %", "1.234,5"].map(typedDecimal)).toEqual(["1.085", "1.085", "19", "1234.5"]);
});

test("an amount is read back as each country writes it", () => {
  const amounts = fc.integer({ min: -1e13, max: 1e13 });
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "hu-HU", "en-IN", "sv-SE");
  const property = fc.property(amounts, fc.constantFrom("EUR", "JPY", "KWD"), locales, (amount, currency, locale) => {
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: decimalsOf(currency) });
    const written = format.format(amountToDecimal(amount, currency) as Intl.StringNumericLiteral);
    expect(typedAmount(written, currency)).toBe(amount);
  });
  fc.assert(property, { seed: 1792, numRuns: 1000 });
});

test.each([
  ["1 234 Ft", "HUF", 123_400],
  ["12,50 zł", "PLN", 1250],
  ["US$12.50", "USD", 1250],
  ["Fr. 12.–", "CHF", 1200],
  ["–12,50", "EUR", -1250],
  ["\u200e１２．５０\n", "EUR", 1250],
])("pasted, %s in %s is %i minor units", (text, currency, amount) => {
  expect(typedAmount(text, currency)).toBe(amount);
});

test("an amount is read back with its currency, as each locale shows it", () => {
  const locales =
    "en-US en-IN en-ZA de-DE de-AT de-CH fr-FR fr-CA es-ES pt-BR pt-PT nl-NL sv-SE da-DK nb-NO fi-FI pl-PL cs-CZ hu-HU bg-BG tr-TR ru-RU he-IL ar-EG fa-IR bn-BD ja-JP zh-CN ko-KR";
  const currencies = fc.constantFrom("EUR", "USD", "CHF", "HUF", "SEK", "DKK", "BRL", "JPY", "KWD");
  const amounts = fc.oneof(fc.integer({ min: -1e13, max: 1e13 }), fc.integer({ min: -9999, max: 9999 }));
  const property = fc.property(
    amounts,
    currencies,
    fc.constantFrom(...locales.split(" ")),
    (amount, currency, locale) => {
      const format = new Intl.NumberFormat(locale, {
        style: "currency",
        currency,
        minimumFractionDigits: decimalsOf(currency),
      });
      const written = format.format(amountToDecimal(amount, currency) as Intl.StringNumericLiteral);
      expect(typedAmount(written, currency, locale)).toBe(amount);
    },
  );
  fc.assert(property, { seed: 1792, numRuns: 2000 });
});
