import { expect, test } from "vitest";
import { invoiceAddition, lineAddition, lineSplit } from "#client/invoices/edit-steps.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { newId } from "#shared/values/id.ts";
import { openBooks } from "#tests/support/books.ts";
import { invoiceReading } from "#tests/support/examples.ts";

async function withInvoice() {
  const books = await openBooks();
  const invoice = await books.enterInvoice(invoiceReading());
  async function take(steps) {
    for (const { envelope } of steps) expect(await books.run("accountant", envelope, envelope.input)).toEqual([]);
  }
  const figures = async () => ({
    addsUp: (await books.get(invoices, invoice.id)).addsUp,
    lines: (await books.linesOf(invoice))
      .filter(({ voided }) => !voided)
      .map(({ id, net, tax, quantity, baseNet, baseTax }) => ({ id, net, tax, quantity, baseNet, baseTax })),
  });
  return { ...books, invoice, take, figures };
}

test.for([
  ["splitting a line", (line) => lineSplit(line, 333, "EUR")],
  [
    "adding a line",
    ({ invoiceId }) => lineAddition({ invoiceId, description: "Tip", quantity: null, net: 150, taxRate: null, tax: 0 }),
  ],
])("%s is undone and redone to the cent", async ([, changeOf]) => {
  const { invoice, linesOf, take, figures } = await withInvoice();
  const before = await figures();
  const { forth, back, again } = changeOf((await linesOf(invoice))[0]);
  await take(forth());
  const after = await figures();
  expect(after.lines).toHaveLength(before.lines.length + 1);
  for (let round = 0; round < 2; round++) {
    await take(back());
    expect(await figures()).toEqual(before);
    await take(again());
    expect(await figures()).toEqual(after);
  }
});

test("a new invoice that is undone is void, and so holds up no month", async () => {
  const { get, take } = await withInvoice();
  const id = newId();
  const { forth, back, again } = invoiceAddition(id);
  await take([...forth(), ...back()]);
  expect(await get(invoices, id)).toMatchObject({ voided: true });
  await take(again());
  expect(await get(invoices, id)).toMatchObject({ voided: false });
});
