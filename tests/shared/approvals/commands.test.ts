import { expect, test } from "vitest";
import { decideApproval, setApprovalThreshold } from "#shared/approvals/commands.ts";
import { figuresOf } from "#shared/approvals/rules.ts";
import { approvals } from "#shared/approvals/tables.ts";
import { describe, execute } from "#shared/commands/execute.ts";
import { addInvoice, splitLine } from "#shared/invoices/by-hand.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { createPartner } from "#shared/parties/commands.ts";
import { mergePartners } from "#shared/parties/merge.ts";
import { newId } from "#shared/values/id.ts";
import { part, refused } from "#tests/support/bank.ts";
import { NOW, userIdOf } from "#tests/support/books.ts";
import { GOODS, openMonth } from "#tests/support/closing.ts";
import { party } from "#tests/support/examples.ts";

async function awaitingApproval() {
  const books = await openMonth();
  await books.run("accountantAdmin", setApprovalThreshold, { threshold: 500 });
  const dear = await books.expense(1000);
  async function decision(reason: string | null = null, invoice = dear) {
    const figures = figuresOf(await books.get(invoices, invoice.id), await books.linesOf(invoice));
    return { invoiceId: invoice.id, figures, reason, saw: null };
  }
  const send = (input) => books.run("accountantAdmin", decideApproval, input);
  const decide = async (reason: string | null = null, invoice = dear) => send(await decision(reason, invoice));
  return { ...books, dear, decision, send, decide };
}

test("an approval lets the month close, and cannot be taken back after that", async () => {
  const books = await awaitingApproval();
  expect(await books.failing()).toEqual({ approvals: [books.dear.id] });
  expect(await books.decide()).toEqual([]);
  expect(await books.close()).toEqual([]);
  expect(await books.decide("Second thoughts")).toMatchObject(refused(/has been closed/));
  expect(await books.all(approvals)).toMatchObject([{ approved: true, decidedBy: userIdOf("accountantAdmin") }]);
});

test("whoever entered an invoice or set one of its figures cannot approve it", async () => {
  const books = await awaitingApproval();
  await books.editLine(books.dear, "taxRate", "0", "accountantAdmin");
  expect(await books.decide()).toMatchObject(refused(/You prepared this invoice/));

  const typed = { id: newId(), documentId: null };
  await books.run("accountantAdmin", addInvoice, typed);
  await books.editLine(typed, "categoryId", GOODS.id);
  expect(await books.decide(null, typed)).toMatchObject(refused(/You prepared this invoice/));
  expect(await books.all(approvals)).toEqual([]);
});

test("an invoice with an uncategorized line cannot be approved", async () => {
  const books = await awaitingApproval();
  expect(await books.decide(null, await books.bill(900))).toMatchObject(refused(/every line has a category/));
});

test("a material edit withdraws the approval, and wording, the due date and payment do not", async () => {
  const books = await awaitingApproval();
  const { dear, editInvoice, editLine } = books;
  await editLine(dear, "description", "Rye flour", "accountantAdmin");
  expect(await books.decide()).toEqual([]);
  expect(await editLine(dear, "description", "Wheat flour", "accountantAdmin")).toEqual([]);
  expect(await editInvoice(dear, "dueDate", "2026-04-01")).toEqual([]);
  expect(await books.match(await books.pay(-100), part(dear, -100))).toEqual([]);
  expect(await books.all(approvals)).toHaveLength(1);

  const [{ id }] = await books.linesOf(dear);
  const edits = {
    total: () => editInvoice(dear, "total", 1001),
    number: () => editInvoice(dear, "number", "B"),
    date: () => editInvoice(dear, "issueDate", "2026-02-11"),
    partner: () => editInvoice(dear, "partnerId", null),
    net: () => editLine(dear, "net", 1002),
    taxRate: () => editLine(dear, "taxRate", "19"),
    split: () => books.run("accountant", splitLine, { id, newId: newId(), sawNet: 1002, net: 1 }),
    category: () => editLine(dear, "categoryId", null),
  };
  for (const [name, edit] of Object.entries(edits)) {
    expect(await books.decide(), name).toEqual([]);
    expect(await edit(), name).toEqual([]);
    expect(await books.all(approvals), name).toEqual([]);
  }
});

test("an approval for figures that have changed since is refused", async () => {
  const books = await awaitingApproval();
  const offline = await books.decision();
  await books.editLine(books.dear, "tax", 1);
  expect(await books.send(offline)).toMatchObject(refused(/figures have changed/));
  expect(await books.all(approvals)).toEqual([]);
});

test("an invoice that was sent back still blocks, and returns to the queue when its figures change", async () => {
  const books = await awaitingApproval();
  expect(await books.decide("")).toMatchObject([{ code: "invalid" }]);
  expect(await books.decide("Wrong number")).toEqual([]);
  expect(await books.all(approvals)).toMatchObject([{ approved: false, reason: "Wrong number" }]);
  expect(await books.failing()).toEqual({ approvals: [books.dear.id] });
  await books.editInvoice(books.dear, "number", "B");
  expect(await books.all(approvals)).toEqual([]);
});

test("an approval does not silently overrule another admin's objection that its author had not seen", async () => {
  const books = await awaitingApproval();
  const call = { name: decideApproval.name, version: 1, input: await books.decision() };
  await books.decide("Not ours");
  const outcome = await execute(call, books.rows, { userId: newId(), standing: "accountantAdmin" }, NOW);
  expect(outcome).toMatchObject({
    changes: [],
    problems: [{ code: "conflict", reason: expect.stringContaining("sent it back, because “Not ours”") }],
  });
});

test("a command that cannot be put into words on an empty copy holds nothing up", async () => {
  const empty = { load: async () => [], search: async () => [] };
  const { name, version } = setApprovalThreshold;
  expect(await describe({ name, version, input: { threshold: 500 } }, empty)).toEqual([]);
});

test("an approval outlasts a merge of partners in its closed month, and the reopening", async () => {
  const { run, all, decision, close, reopen } = await awaitingApproval();
  await run("accountantAdmin", decideApproval, await decision());
  expect(await close()).toEqual([]);
  const [[{ partnerId: id }], intoId] = [await all(invoices), newId()];
  await run("accountant", createPartner, { id: intoId, ...party("Birkhof Farm") });
  expect(await run("accountant", mergePartners, { id, intoId })).toEqual([]);
  expect(await reopen()).toEqual([]);
  expect(await all(approvals)).toMatchObject([{ approved: true, decidedBy: userIdOf("accountantAdmin") }]);
});
