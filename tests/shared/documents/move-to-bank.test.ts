import { expect, test } from "vitest";
import { deliveries, handedInFiles } from "#shared/bank/tables.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { moveDocumentToBank } from "#shared/documents/move-to-bank.ts";
import { documents } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { createPartner } from "#shared/parties/commands.ts";
import { partners } from "#shared/parties/tables.ts";
import { answerRequest, askForDocument } from "#shared/requests/commands.ts";
import { requests } from "#shared/requests/tables.ts";
import { newId } from "#shared/values/id.ts";
import { part, refused } from "#tests/support/bank.ts";
import { userIdOf } from "#tests/support/books.ts";
import { openMonth } from "#tests/support/closing.ts";
import { party } from "#tests/support/examples.ts";

const BANK = { seller: party("Auental Savings Bank") };

async function withPrintedStatement(arrange = async (_books) => {}) {
  const books = await openMonth();
  await arrange(books);
  const invoice = await books.expense(1000, 0, BANK);
  const id = invoice.documentId;
  await books.run("system", confirmFile, { holder: "documents", id });
  const document = await books.get(documents, id);
  return { ...books, invoice, document, move: () => books.run("accountant", moveDocumentToBank, { id }) };
}

test("a printed statement becomes a handed-in file, and all that was read from it goes", async () => {
  const { run, all, move, document } = await withPrintedStatement();
  const { id, sha256, fileName, fileBytes } = document;
  const request = newId();
  await run("accountant", askForDocument, { id: request, question: "The lease, please" });
  await run("clientMember", answerRequest, { id: request, documentId: id, reply: "Here" });

  for (const _ of [1, 2]) expect(await move()).toEqual([]);
  expect(await all(handedInFiles)).toEqual([{ id, sha256, fileName, fileBytes, fileArrived: true, dealtWith: false }]);
  expect(await all(deliveries)).toMatchObject([{ id, sentBy: userIdOf("clientMember"), arrived: true }]);
  for (const table of [documents, invoices, lines, partners]) expect(await all(table), table.name).toEqual([]);
  expect(await all(requests)).toMatchObject([{ status: "open", documentId: null, reply: "Here" }]);
});

test("the same bytes never become a document again", async () => {
  const { run, all, move, document } = await withPrintedStatement();
  await move();
  expect(await run("clientOwner", uploadDocument, document)).toMatchObject(refused(/bank statement/));
  expect(await all(documents)).toEqual([]);
});

test.for([
  ["added by hand", (books) => books.run("accountant", createPartner, { id: newId(), ...BANK.seller })],
  ["that another invoice has", (books) => books.expense(5, 0, BANK)],
])("a partner %s stays", async ([, arrange]) => {
  const { all, move, invoice } = await withPrintedStatement(arrange);
  await move();
  expect(await all(partners)).toMatchObject([{ id: invoice.partnerId }]);
});

test.for([
  ["matched", async (books) => books.match(await books.pay(-400), part(books.invoice, -400))],
  ["closed", (books) => books.close()],
])("a %s invoice loses its document and nothing else", async ([, arrange]) => {
  const books = await withPrintedStatement();
  expect(await arrange(books)).toEqual([]);
  const [[invoice], own] = [await books.all(invoices), await books.all(lines)];
  expect(await books.move()).toEqual([]);
  expect(await books.all(documents)).toEqual([]);
  expect([await books.all(invoices), await books.all(lines)]).toEqual([[{ ...invoice, documentId: null }], own]);
});

test("a file that is still on its way is not moved", async () => {
  const { run, expense } = await openMonth();
  const { documentId: id } = await expense(1000);
  expect(await run("accountant", moveDocumentToBank, { id })).toMatchObject(refused(/on its way/));
});
