import { expect, test } from "vitest";
import { decideApproval } from "#shared/approvals/commands.ts";
import { auditEntries, hashOf } from "#shared/audit/tables.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { FORBIDDEN } from "#shared/commands/problem.ts";
import { addInvoice, splitLine } from "#shared/invoices/by-hand.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { importRates } from "#shared/rates/commands.ts";
import { newId } from "#shared/values/id.ts";
import { category, categoryId } from "#tests/support/examples.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";

const trailOf = async (firm: Firm) => (await firm.rows(auditEntries)).sort((a, b) => a.position - b.position);

async function withInvoice() {
  const firm = await startFirm();
  await firm.record(addInvoice, { id: newId(), documentId: null });
  const [[invoice], [line], { length }] = [await firm.rows(invoices), await firm.rows(lines), await trailOf(firm)];
  return { firm, invoice, line, added: async () => (await trailOf(firm)).slice(length) };
}

test("an edit is recorded once, on its invoice, with its author, both values and both times", async () => {
  const { firm, invoice, line, added } = await withInvoice();
  const ben = await connect(firm, "accountant");
  const madeAt = "2026-01-02T03:04:05.000Z";
  const offline = { ...envelope(editInvoices, { edits: [editOf(invoice, "total", 1250)] }), madeAt };
  await ben.push(offline, offline);
  await ben.run(editInvoices, { edits: [{ ...editOf(invoice, "total", 1300), saw: 1250 }] });
  await ben.run(editLines, { edits: [editOf(line, "categoryId", categoryId("Rent"))] });

  const { receivedAt } = (await firm.log()).find(({ commandId }) => commandId === offline.id);
  const his = { userId: firm.people.accountant.id, userName: "Ben", refusal: null, subjects: [invoice.id] };
  expect(receivedAt).not.toBe(madeAt);
  expect(await added()).toMatchObject([
    { ...his, madeAt, receivedAt, sentence: "Invoice without a number: total set to “12.50 EUR” (it was nothing)" },
    { ...his, sentence: "Invoice without a number: total set to “13.00 EUR” (it was “12.50 EUR”)" },
    { ...his, sentence: "Invoice without a number, line 1: category set to “Rent” (it was nothing)" },
  ]);
});

test("of a bulk edit, what was done and what was refused are each recorded", async () => {
  const { firm, invoice, added } = await withInvoice();
  await (await connect(firm, "accountantAdmin")).run(editInvoices, { edits: [editOf(invoice, "number", "A")] });
  const edits = [editOf(invoice, "number", "B"), editOf(invoice, "total", 100)];
  await (await connect(firm, "accountant")).run(editInvoices, { edits });
  expect(await added()).toMatchObject([
    { userName: "Ada", refusal: null },
    { userName: "Ben", refusal: "Ada had already set the number to “A”.", sentence: "Invoice A: number set to “B”" },
    { userName: "Ben", refusal: null, sentence: "Invoice A: total set to “1.00 EUR” (it was nothing)" },
  ]);
});

test("a refusal is in the history of the invoice that it was about, and of no other", async () => {
  const { firm, invoice, line, added } = await withInvoice();
  const other = { ...invoice, id: newId() };
  await firm.record(addInvoice, { id: other.id, documentId: null });
  const [ada, ben] = [await connect(firm, "accountantAdmin"), await connect(firm, "accountant")];
  await ada.run(editInvoices, { edits: [editOf(invoice, "number", "A")] });
  await ben.run(editInvoices, { edits: [editOf(other, "number", "C"), editOf(invoice, "number", "B")] });
  await ben.run(editLines, { edits: [editOf(line, "categoryId", newId())] });
  await ben.run(splitLine, { id: line.id, newId: newId(), sawNet: 5, net: 1 });
  await ada.run(decideApproval, { invoiceId: invoice.id, figures: newId(), reason: null, saw: null });
  await (await connect(firm, "clientOwner")).run(editInvoices, { edits: [editOf(invoice, "total", 1)] });
  const refusals = (await added()).filter(({ refusal }) => refusal);
  expect(refusals.map(({ subjects }) => subjects)).toEqual(Array(5).fill([invoice.id]));
});

test("a member's refusal is recorded, an outsider's is not, and no entry reaches a client", async () => {
  const { firm, added } = await withInvoice();
  const [cleo, ben] = [await follow(firm, "clientOwner"), await follow(firm, "accountant")];
  for (const person of ["outsider", "colleague", "clientOwner"]) {
    expect(await (await connect(firm, person)).run(createCategory, category("Mine"))).toEqual([FORBIDDEN]);
  }
  expect(await added()).toMatchObject([
    { userName: "Cleo", title: "Add a category", sentence: "Mine, Expense", refusal: FORBIDDEN.reason },
  ]);
  expect(await cleo.news()).toEqual([]);

  await ben.run(createCategory, category("Ours"));
  await cleo.news();
  expect(cleo.rows(auditEntries)).toEqual([]);
  expect(ben.rows(auditEntries)).toEqual(await firm.rows(auditEntries));
});

test("the stored entries form one chain, across a restart and whatever text a refused command held", async () => {
  const firm = await startFirm();
  await firm.setRole("clientMember", "clientOwner");
  await firm.restart();
  const days = [{ date: "2026-03-02", perEuro: { "\ud83d\u0000": "1" } }];
  await (await connect(firm, "accountant")).push(
    envelope(createCategory, category("Bread 🥖")),
    envelope(importRates, { days }),
    envelope(createCategory, category("Last")),
  );

  const trail = await trailOf(firm);
  expect(trail.slice(-4).map(({ refusal }) => refusal !== null)).toEqual([false, false, true, false]);
  trail.forEach((entry, index) => {
    expect(entry).toMatchObject({ position: index + 1, hash: hashOf(entry, trail[index - 1]?.hash ?? "") });
  });
  const ends = firm.services.db.selectFrom("workspaces").select(["auditHead", "auditHash"]);
  expect(await ends.where("id", "=", firm.workspaceId).execute()).toEqual([
    { auditHead: trail.length, auditHash: trail.at(-1).hash },
  ]);
});
