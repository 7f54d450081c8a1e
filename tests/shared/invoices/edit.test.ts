import { expect, test } from "vitest";
import { editOf } from "#shared/commands/edit-command.ts";
import { addInvoice, addLine } from "#shared/invoices/by-hand.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { recordProposals } from "#shared/suggestions/commands.ts";
import { newId } from "#shared/values/id.ts";
import { openBank, part, refused } from "#tests/support/bank.ts";
import { openBooks } from "#tests/support/books.ts";
import { invoiceReading, readingOf } from "#tests/support/examples.ts";

test("a field can go back to what was read, however often it was edited", async () => {
  const { get, enterInvoice, editInvoice } = await openBooks();
  const read = await enterInvoice(invoiceReading());
  for (const total of [1, 2]) await editInvoice(read, "total", total);
  const edited = await get(invoices, read.id);
  expect(edited).toMatchObject({ total: 2, net: -208, baseTotal: 2, addsUp: false, asRead: { total: 3210 } });
  await editInvoice(read, "total", edited.asRead.total);
  expect(await get(invoices, read.id)).toEqual({ ...read, asRead: edited.asRead, editors: edited.editors });
});

test("a void line counts for nothing until it is brought back", async () => {
  const { run, get, enterInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(invoiceReading());
  for (const voided of [true, false]) {
    await run("accountant", editLines, { edits: [editOf((await linesOf(invoice))[0], "voided", voided)] });
    expect((await linesOf(invoice)).map((line) => line.baseNet)).toEqual([voided ? null : 1000, 1000, 1000]);
    expect((await get(invoices, invoice.id)).addsUp).toBe(!voided);
  }
});

test.for([
  ["USD", 1],
  ["JPY", 0.01],
  ["KWD", 10],
] as const)("a change of currency to %s keeps the figures as written, and can be undone", async ([currency, scale]) => {
  const { get, enterInvoice, editInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(readingOf("EUR", [[100_000, 20_000]]));
  await editInvoice(invoice, "currency", currency);
  expect(await get(invoices, invoice.id)).toMatchObject({ total: 120_000 * scale, addsUp: true, baseTotal: null });
  expect(await linesOf(invoice)).toMatchObject([{ net: 100_000 * scale, tax: 20_000 * scale, baseNet: null }]);
  await editInvoice(invoice, "currency", "EUR");
  expect(await get(invoices, invoice.id)).toMatchObject({ total: 120_000, net: 100_000, baseTotal: 120_000 });
});

test("what was read and what was proposed follow a change of currency", async () => {
  const { run, get, enterInvoice, editInvoice } = await openBooks();
  const invoice = await enterInvoice(readingOf("EUR", [[100_000, 20_000]]));
  await run("system", recordProposals, {
    invoiceId: invoice.id,
    header: { number: "7", total: 500, tax: 1 },
    lines: [],
  });
  await editInvoice(invoice, "total", 130_000);
  await editInvoice(invoice, "currency", "JPY");
  await editInvoice(invoice, "tax", 300);
  const { asRead, proposals } = await get(invoices, invoice.id);
  expect(asRead).toEqual({ currency: "EUR", total: 1200, tax: 200 });
  expect(proposals).toEqual({ number: "7", total: 5 });
});

test("the document's rate applies to no other currency, and comes back with its own", async () => {
  const { get, enterInvoice, editInvoice } = await openBooks();
  const invoice = await enterInvoice(readingOf("USD", [[10_000]], { rate: { currency: "EUR", value: "0.9" } }));
  const seen = [];
  for (const currency of ["CAD", "JPY", "USD"]) {
    await editInvoice(invoice, "currency", currency);
    seen.push((await get(invoices, invoice.id)).baseTotal);
  }
  expect(seen).toEqual([null, null, 9000]);
});

test("a currency that cannot hold one of the amounts is refused, and changes none of them", async () => {
  const { get, enterInvoice, editInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(readingOf("EUR", [[1000], [50]]));
  const before = await linesOf(invoice);
  expect(await editInvoice(invoice, "currency", "JPY")).toMatchObject([
    { reason: expect.stringMatching(/fewer decimals/) },
  ]);
  expect([await get(invoices, invoice.id), await linesOf(invoice)]).toEqual([invoice, before]);
});

test("an amount typed in the old currency is a conflict, not a hundredfold sum", async () => {
  const { run, enterInvoice, editInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(readingOf("EUR", [[100_000]]));
  const [line] = await linesOf(invoice);
  await editInvoice(invoice, "currency", "JPY");
  const problems = [
    ...(await run("accountantAdmin", editInvoices, { edits: [editOf(invoice, "total", 110_000)] })),
    ...(await run("accountantAdmin", editLines, { edits: [editOf(line, "net", 110_000)] })),
  ];
  expect(problems).toMatchObject([{ code: "conflict" }, { code: "conflict" }]);
});

test("whatever was typed for a currency that has been changed since is refused, and told as it was typed", async () => {
  const { run, get, editInvoice, linesOf } = await openBooks();
  const id = newId();
  await run("accountant", addInvoice, { id, documentId: null });
  const [blank, [line]] = [await get(invoices, id), await linesOf({ id })];
  await editInvoice(blank, "currency", "JPY");
  const before = [await get(invoices, id), await linesOf(blank)];

  const inEuros = (row, field, value) => ({ edits: [{ ...editOf(row, field, value), currency: "EUR" }] });
  const added = { id: newId(), invoiceId: id, description: "", quantity: null, net: 1250, taxRate: null, tax: 0 };
  const problems = [
    ...(await run("accountantAdmin", addLine, { ...added, currency: "EUR" })),
    ...(await run("accountantAdmin", editInvoices, inEuros(blank, "statedRate", "2"))),
    ...(await run("accountantAdmin", editInvoices, inEuros(blank, "total", 1250))),
    ...(await run("accountantAdmin", editLines, inEuros(line, "net", 1250))),
  ];
  expect(problems).toMatchObject(Array(4).fill(refused(/entered for EUR.*changed to JPY/)[0]));
  expect(problems.at(-1).entered).toContain("12.50 EUR");
  expect([await get(invoices, id), await linesOf(blank)]).toEqual(before);
  expect(await run("accountantAdmin", editInvoices, inEuros(blank, "number", "7"))).toEqual([]);
  expect(await run("accountantAdmin", addLine, { ...added, currency: "JPY" })).toEqual([]);
});

test("a single line follows its total and tax, and can go back to what was read", async () => {
  const { get, enterInvoice, editInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(readingOf("EUR", [[1000, 70]]));
  await editInvoice(invoice, "total", 1190);
  expect(await linesOf(invoice)).toMatchObject([{ net: 1120, tax: 70 }]);
  await editInvoice(invoice, "tax", 190);
  expect(await linesOf(invoice)).toMatchObject([{ net: 1000, tax: 190, baseTax: 190, asRead: { net: 1000, tax: 70 } }]);
  expect((await get(invoices, invoice.id)).addsUp).toBe(true);
});

test("a single line stays when its total is in conflict or is refused", async () => {
  const { run, bill, pay, match, editInvoice, linesOf } = await openBank();
  const invoice = await bill(1000);
  await editInvoice(invoice, "total", 1100);
  await match(await pay(-900), part(invoice, -900));
  const stale = { edits: [editOf(invoice, "total", 1200)] };
  expect(await run("accountantAdmin", editInvoices, stale)).toMatchObject([{ code: "conflict" }]);
  expect(await editInvoice(invoice, "total", 800)).toMatchObject(refused(/no longer fit/));
  expect(await linesOf(invoice)).toMatchObject([{ net: 1100 }]);
});

test("a single line keeps amounts that someone gave it", async () => {
  const { run, enterInvoice, editInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(readingOf("EUR", [[1000, 70]]));
  const [line] = await linesOf(invoice);
  await run("accountantAdmin", editLines, { edits: [editOf(line, "tax", 170)] });
  await editInvoice(invoice, "total", 1170);
  await editInvoice(invoice, "tax", 50);
  expect(await linesOf(invoice)).toMatchObject([{ net: 1000, tax: 170 }]);
});
