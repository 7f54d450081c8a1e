import fc from "fast-check";
import { expect, test } from "vitest";
import { invoices } from "#shared/invoices/tables.ts";
import { MAX_AMOUNT, sumAmounts } from "#shared/money/amount.ts";
import { convert } from "#shared/money/convert.ts";
import { openBooks as openBooksIn } from "#shared/preferences/commands.ts";
import { preferences } from "#shared/preferences/tables.ts";
import { importRates, setRate } from "#shared/rates/commands.ts";
import { rates, referenceRates } from "#shared/rates/tables.ts";
import { openBooks } from "#tests/support/books.ts";
import { readingOf } from "#tests/support/examples.ts";

const DAY = "2026-03-02";
const typed = (value, details = {}) => ({
  date: DAY,
  fromCurrency: "EUR",
  toCurrency: "USD",
  value,
  saw: null,
  ...details,
});
const ecb = (perEuro, date = DAY) => ({ days: [{ date, perEuro }] });
const dollars = (details = {}) => readingOf("USD", [[10_000]], details);

test("at 1 EUR = 1.08 USD, USD 100 is EUR 92.59", async () => {
  const { run, enterInvoice } = await openBooks();
  await run("accountant", setRate, typed("1.08"));
  expect(await enterInvoice(dollars())).toMatchObject({
    total: 10_000,
    baseTotal: 9259,
    rateUsed: "1 EUR = 1.08 USD, typed in for 2026-03-02",
  });
});

test.for([
  ["EUR", "JPY", 10_000, 6187],
  ["EUR", "KWD", 12_345, 3717],
  ["JPY", "EUR", 1999, 3231],
  ["HUF", "USD", 10_000, 3_794_259],
  ["KWD", "JPY", 10_000, 20_546],
] as const)("books in %s convert %s through the euro, rounding once", async ([base, currency, total, baseTotal]) => {
  const { run, get, enterInvoice } = await openBooks(base);
  const { id } = await enterInvoice(readingOf(currency, [[total]]));
  await run("accountant", importRates, ecb({ USD: "1.08", JPY: "161.64", KWD: "0.3321", HUF: "409.78" }));
  expect(await get(invoices, id)).toMatchObject({ total, baseTotal });
});

test.for(["before", "after"])("a rate serves its day and five more, if it comes %s the invoices", async (when) => {
  const { run, get, enterInvoice } = await openBooks();
  const addRate = () => run("accountant", importRates, ecb({ USD: "1.08" }, "2026-02-26"));
  if (when === "before") await addRate();
  const entered = [];
  for (const day of ["02-25", "02-26", "03-03", "03-04"])
    entered.push(await enterInvoice(dollars({ issueDate: `2026-${day}` })));
  await addRate();
  const converted = await Promise.all(entered.map(({ id }) => get(invoices, id)));
  expect(converted.map((invoice) => invoice.baseTotal)).toEqual([null, 9259, 9259, null]);
});

test("the document's rate beats a typed one, which beats the ECB's of that day but not a nearer one", async () => {
  const { run, get, enterInvoice, editInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(dollars({ issueDate: "2026-04-20", deliveryDate: "2026-03-03" }));
  const seen = [];
  for (const step of [
    () => run("accountant", importRates, ecb({ USD: "1.08" })),
    () => run("accountant", setRate, typed("1.25")),
    () => run("accountant", importRates, ecb({ USD: "2" }, "2026-03-03")),
    () => editInvoice(invoice, "statedRate", "0.9"),
    () => editInvoice(invoice, "statedRate", null),
    () => editInvoice(invoice, "deliveryDate", DAY),
    () => run("accountant", setRate, typed(null, { saw: "1.25" })),
    () => editInvoice(invoice, "deliveryDate", null),
  ]) {
    expect(await step()).toEqual([]);
    const { baseTotal } = await get(invoices, invoice.id);
    expect(await linesOf(invoice)).toMatchObject([{ net: 10_000, baseNet: baseTotal }]);
    seen.push(baseTotal);
  }
  expect(seen).toEqual([9259, 8000, 5000, 9000, 5000, 8000, 9259, null]);
});

test("a document's rate counts only if it leads to the base currency", async () => {
  const { enterInvoice } = await openBooks();
  const stating = async (currency, value) => (await enterInvoice(dollars({ rate: { currency, value } }))).baseTotal;
  expect([await stating("EUR", "0.93"), await stating("HUF", "380"), await stating("EUR", "0")]).toEqual([
    9300,
    null,
    null,
  ]);
});

test("converted lines add up to the converted total, and each is within a minor unit", async () => {
  const { enterInvoice, linesOf } = await openBooks();
  const amount = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -1e6, max: 1e7 }));
  const amounts = fc.array(fc.tuple(amount, amount), { minLength: 1, maxLength: 12 });
  const values = fc.tuple(fc.nat(400), fc.integer({ min: 1, max: 99_999 })).map((parts) => parts.join("."));
  const property = fc.asyncProperty(
    fc.constantFrom("USD", "JPY", "KWD"),
    amounts,
    values,
    async (from, pairs, value) => {
      const invoice = await enterInvoice(readingOf(from, pairs, { number: null, rate: { currency: "EUR", value } }));
      const own = await linesOf(invoice);
      const alone = (each) => convert(each, { from, fromValue: "1", to: "EUR", toValue: value });
      expect(invoice.baseTotal).toBe(alone(invoice.total));
      expect(sumAmounts(own.flatMap((line) => [line.baseNet, line.baseTax]))).toBe(invoice.baseTotal);
      expect(sumAmounts(own.map((line) => line.baseNet))).toBe(alone(invoice.net));
      for (const line of own) expect(Math.abs(line.baseNet - alone(line.net))).toBeLessThanOrEqual(1);
    },
  );
  await fc.assert(property, { seed: 1792, numRuns: 100 });
});

test("an invoice too large to convert stays unconverted, and holds up no other", async () => {
  const { run, get, enterInvoice } = await openBooks();
  const [absurd, plain] = [await enterInvoice(readingOf("GBP", [[MAX_AMOUNT]])), await enterInvoice(dollars())];
  expect(await run("system", importRates, ecb({ USD: "1.08", GBP: "0.83" }))).toEqual([]);
  expect(await get(invoices, absurd.id)).toMatchObject({ baseTotal: null, rateUsed: null });
  expect(await get(invoices, plain.id)).toMatchObject({ baseTotal: 9259 });
});

test("a day has one typed rate for a pair, and replacing a colleague's unseen is a conflict", async () => {
  const { run, all } = await openBooks();
  await run("accountant", setRate, typed("1.08"));
  const inverse = typed("0.93", { fromCurrency: "USD", toCurrency: "EUR" });
  const [conflict] = await run("accountantAdmin", setRate, inverse);
  expect(conflict.reason).toBe("accountant had already entered 1 EUR = 1.08 USD on 2026-03-02.");
  expect(await all(rates)).toMatchObject([{ value: "1.08" }]);
  expect(await run("accountantAdmin", setRate, conflict.useMine)).toEqual([]);
  expect(await all(rates)).toMatchObject([{ fromCurrency: "USD", value: "0.93" }]);
});

test("a rate is more than zero, and between two currencies", async () => {
  const { run } = await openBooks();
  for (const rate of [typed("0.00"), typed("-1"), typed("1", { toCurrency: "EUR" })]) {
    expect(await run("accountant", setRate, rate)).toMatchObject([{ code: "invalid" }]);
  }
});

test("importing a day again corrects its rates and keeps the others", async () => {
  const { run, all } = await openBooks();
  await run("accountant", importRates, ecb({ USD: "1.07", GBP: "0.83" }));
  await run("accountant", importRates, ecb({ USD: "1.08" }));
  expect(await all(referenceRates)).toMatchObject([{ perEuro: { USD: "1.08", GBP: "0.83" } }]);
});

test("the base currency is set once", async () => {
  const { run, all } = await openBooks("HUF");
  await run("system", openBooksIn, { currency: "EUR" });
  expect(await all(preferences)).toMatchObject([{ currency: "HUF" }]);
});
