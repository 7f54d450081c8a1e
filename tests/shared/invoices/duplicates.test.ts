import { expect, test } from "vitest";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { mergePartners } from "#shared/parties/merge.ts";
import { openBooks } from "#tests/support/books.ts";
import { invoiceReading, party } from "#tests/support/examples.ts";

/** `originals()` gives, for each invoice in the order of entry, the place of the one that it repeats. */
async function enter(...variations) {
  const books = await openBooks();
  const entered = [];
  for (const details of variations) entered.push(await books.enterInvoice(invoiceReading(details)));
  async function originals() {
    const now = await Promise.all(entered.map(({ id }) => books.get(invoices, id)));
    return now.map((invoice) => invoice?.duplicateOf && entered.findIndex(({ id }) => id === invoice.duplicateOf));
  }
  return { ...books, entered, originals };
}

test("the same partner, number and total repeat the first invoice, however the number is written", async () => {
  const { originals } = await enter({}, { number: "r 1" }, { issueDate: "2026-04-01" });
  expect(await originals()).toEqual([null, 0, 0]);
});

test("another partner, number, total or currency, a credit note, or no number at all is no duplicate", async () => {
  const others = [
    { seller: party("Maier") },
    { number: "R-2" },
    { total: 3211 },
    { currency: "USD" },
    { creditNote: true },
  ];
  const { originals } = await enter({}, ...others, { number: null }, { number: null });
  expect(await originals()).toEqual(Array(8).fill(null));
});

test.for([
  ["number", "R-9", "R-1"],
  ["total", 1, 3210],
  ["voided", true, false],
])("when the original's %s changes, the next takes its place until it changes back", async ([field, away, back]) => {
  const { entered, originals, editInvoice } = await enter({}, {}, {});
  await editInvoice(entered[0], field, away);
  expect(await originals()).toEqual([null, null, 1]);
  await editInvoice(entered[0], field, back);
  expect(await originals()).toEqual([null, 0, 0]);
});

test.for(["voided", "notDuplicate"])("marking one as %s decides that one alone, and can be undone", async (field) => {
  const { entered, originals, editInvoice } = await enter({}, {}, {});
  await editInvoice(entered[1], field, true);
  expect(await originals()).toEqual([null, null, 0]);
  await editInvoice(entered[1], field, false);
  expect(await originals()).toEqual([null, 0, 0]);
});

test("withdrawing the original makes the next one the original", async () => {
  const { run, entered, originals } = await enter({}, {}, {});
  await run("clientMember", withdrawDocument, { id: entered[0].documentId });
  expect(await originals()).toEqual([undefined, null, 1]);
});

test("merging two partners brings their duplicates to light", async () => {
  const misread = { seller: party("Auenta1 Mi11") };
  const { run, entered, originals } = await enter(misread, {}, misread, {});
  expect(await originals()).toEqual([null, null, 0, 1]);
  await run("accountant", mergePartners, { id: entered[0].partnerId, intoId: entered[1].partnerId });
  expect(await originals()).toEqual([null, 0, 0, 0]);
});
