import { expect, test } from "vitest";
import { askAboutTransaction } from "#shared/bank/ask-client.ts";
import { createCashCategory, setBankRule } from "#shared/bank/edit.ts";
import { finishHandIn, handInStatement } from "#shared/bank/hand-in.ts";
import { bankRules, deliveries, handedInFiles, transactions } from "#shared/bank/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { closeRequest } from "#shared/requests/commands.ts";
import { requests } from "#shared/requests/tables.ts";
import { newId } from "#shared/values/id.ts";
import { openBank, refused } from "#tests/support/bank.ts";
import { NOW, userIdOf } from "#tests/support/books.ts";
import { fileFacts } from "#tests/support/examples.ts";

test("of two people's rules for the same words the first stands, until the second insists", async () => {
  const { run, all } = await openBank();
  const [fees, tolls] = [newId(), newId()];
  for (const id of [fees, tolls])
    await run("accountant", createCashCategory, { id, name: id, code: null, direction: "expense", type: null });
  await run("accountant", setBankRule, { words: "Bridge", cashCategoryId: fees, saw: null });
  const [conflict] = await run("accountantAdmin", setBankRule, { words: "BRIDGE", cashCategoryId: tolls, saw: null });
  expect([conflict.code, await all(bankRules)]).toMatchObject(["conflict", [{ cashCategoryId: fees }]]);
  await run("accountantAdmin", setBankRule, conflict.useMine);
  expect(await all(bankRules)).toMatchObject([{ cashCategoryId: tolls }]);
  await run("accountant", setBankRule, { words: "bridge", cashCategoryId: null, saw: tolls });
  expect(await all(bankRules)).toEqual([]);
});

test("a request copies a payment's date, amount and counterparty, and one is open at a time", async () => {
  const { run, all, pay } = await openBank();
  const paid = await pay(-450, {}, { description: "Secret", reference: "Secret", counterpartyIban: "Secret" });
  const [first, second] = [newId(), newId()].map((id) => ({ id, transactionId: paid.id, question: "What for?" }));
  await run("accountant", askAboutTransaction, first);
  expect(await run("accountantAdmin", askAboutTransaction, second)).toEqual(
    refused(/asked about this payment already/),
  );
  const copied = { date: "2026-03-05", amount: -450, currency: "EUR", counterparty: "Corner Kiosk" };
  const asked = { question: "What for?", askedBy: userIdOf("accountant"), askedAt: NOW, status: "open" };
  expect(await all(requests)).toEqual([{ id: first.id, ...copied, ...asked, documentId: null, reply: "" }]);
  await run("accountant", closeRequest, { id: first.id });
  await run("accountantAdmin", askAboutTransaction, second);
  expect(await all(transactions)).toMatchObject([{ requestId: second.id }]);
});

test("a hand-in cannot be overwritten, and dealing with it shows the client nothing", async () => {
  const { run, all } = await openBank();
  const file = { id: newId(), ...fileFacts("March") };
  await run("clientOwner", handInStatement, file);
  const delivered = await all(deliveries);
  await run("accountant", finishHandIn, { id: file.id });
  expect(await run("clientMember", handInStatement, { id: file.id, ...fileFacts("Other") })).toEqual([]);
  expect(await all(handedInFiles)).toEqual([{ ...file, fileArrived: false, dealtWith: true }]);
  expect(await all(deliveries)).toEqual(delivered);
});

test("a blind write can be neither read back nor turned into a removal", async () => {
  const draft = new Draft({ load: async () => [], search: async () => [] }, ["books"], "bank");
  const row = { id: newId() };
  await draft.atomically(async (store) => store.put(handedInFiles, row));
  expect(draft.changes()).toEqual([{ table: "handedInFiles", id: row.id, row }]);
  await expect(draft.get(handedInFiles, row.id)).rejects.toThrow(/outside/);
  await expect(draft.all(handedInFiles)).rejects.toThrow(/outside/);
  expect(() => draft.delete(handedInFiles, row.id)).toThrow(/outside/);
});
