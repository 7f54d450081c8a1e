import fc from "fast-check";
import { expect, test } from "vitest";
import { editOf } from "#shared/commands/edit-command.ts";
import { markUnreadable, uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { documents } from "#shared/documents/tables.ts";
import { addInvoice, addLine, splitLine } from "#shared/invoices/by-hand.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { invoiceIdFor, invoices } from "#shared/invoices/tables.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { newId } from "#shared/values/id.ts";
import { ENTITY_ID, openBooks } from "#tests/support/books.ts";
import { invoiceReading, readingOf, upload } from "#tests/support/examples.ts";

const split = (line, net) => ({ id: line.id, newId: newId(), sawNet: line.net, net });

test("an unreadable document is filled in by hand, and then stays", async () => {
  const { run, all, editInvoice, linesOf } = await openBooks("CHF");
  await run("clientMember", uploadDocument, upload("smudge"));
  const [{ id: documentId }] = await all(documents);
  await run("system", markUnreadable, { id: documentId, problem: "Damaged." });
  const id = invoiceIdFor(documentId);
  await run("accountant", addInvoice, { id, documentId });
  expect(await run("clientMember", withdrawDocument, { id: documentId })).toMatchObject([{ code: "refused" }]);

  const flour = { description: "Flour", quantity: null, net: 1000, taxRate: "2.6", tax: 26 };
  await run("accountant", addLine, { id: newId(), invoiceId: id, ...flour });
  await editInvoice({ id }, "total", 1026);
  expect(await all(documents)).toMatchObject([{ status: "read", problem: null }]);
  expect(await all(invoices)).toMatchObject([{ currency: "CHF", entityId: ENTITY_ID, addsUp: true, baseTotal: 1026 }]);
  expect(await linesOf({ id })).toMatchObject([{ net: 0 }, { ...flour, position: 1, baseNet: 1000 }]);
});

test("a document that was read meanwhile keeps its invoice, and never gets a second", async () => {
  const { run, all, enterInvoice } = await openBooks();
  const invoice = await enterInvoice(invoiceReading());
  expect(await run("accountant", addInvoice, invoice)).toEqual([]);
  expect(await run("accountant", addInvoice, { ...invoice, id: newId() })).toMatchObject([{ code: "invalid" }]);
  expect(await all(invoices)).toEqual([invoice]);
});

test("a part goes below its line, with its share of the tax", async () => {
  const { run, enterInvoice, linesOf } = await openBooks();
  const invoice = await enterInvoice(invoiceReading());
  const [first] = await linesOf(invoice);
  await run("accountant", editLines, { edits: [editOf(first, "description", "Rye"), editOf(first, "tax", 71)] });
  await run("accountant", splitLine, split(first, 333));
  const own = await linesOf(invoice);
  expect(own.map(({ position, description, net, tax }) => [position, description, net, tax])).toEqual([
    [0, "Rye", 667, 47],
    [1, "Rye", 333, 24],
    [2, "Yeast", 1000, 70],
    [3, "Salt", 1000, 70],
  ]);
  expect(own[0].asRead).toEqual({ description: "Flour" });
});

test("a part that is nothing, everything, of the other sign, or of a line that has changed is refused", async () => {
  const { run, enterInvoice, linesOf } = await openBooks();
  const [line] = await linesOf(await enterInvoice(invoiceReading()));
  for (const input of [0, 1000, 1001, -1].map((net) => split(line, net)).concat(split({ ...line, net: 999 }, 1))) {
    expect(await run("accountant", splitLine, input)).toMatchObject([{ code: "refused" }]);
  }
});

test("splits conserve net and tax, in both currencies", async () => {
  const { run, get, enterInvoice, linesOf } = await openBooks();
  const cuts = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 });
  const nets = fc.integer({ min: 2, max: 1e8 });
  const property = fc.asyncProperty(nets, fc.nat(1e7), fc.constantFrom(1, -1), cuts, async (net, tax, sign, picks) => {
    const details = { number: null, rate: { currency: "EUR", value: "0.9259" } };
    const invoice = await enterInvoice(readingOf("USD", [[sign * net, sign * tax || 0]], details));
    const sums = async () => {
      const own = await linesOf(invoice);
      return ["net", "tax", "baseNet", "baseTax"].map((part) => sumAmounts(own.map((line) => line[part])));
    };
    const before = await sums();
    for (const [which, size] of picks) {
      const own = (await linesOf(invoice)).filter((line) => Math.abs(line.net) > 1);
      const line = own[which % own.length];
      if (!line) break;
      expect(await run("accountant", splitLine, split(line, sign * (1 + (size % (Math.abs(line.net) - 1)))))).toEqual(
        [],
      );
    }
    expect(await sums()).toEqual(before);
    expect(await get(invoices, invoice.id)).toEqual(invoice);
  });
  await fc.assert(property, { seed: 1792, numRuns: 60 });
});
