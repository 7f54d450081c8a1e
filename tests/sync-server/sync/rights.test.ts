import { expect, test } from "vitest";
import { editTransactions } from "#shared/bank/edit.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { transactions } from "#shared/bank/tables.ts";
import { createCategory, editCategories } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { FORBIDDEN } from "#shared/commands/problem.ts";
import { uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { documents } from "#shared/documents/tables.ts";
import { removeMember, setMember } from "#shared/members/commands.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import { category, categoryId, payment, statement, statementFile, upload } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";

const renameRent = (value: string) => ({ edits: [{ id: categoryId("Rent"), field: "name", saw: "Rent", value }] });
const march = statementFile("March", statement([payment({ counterparty: "Secret Creditor" })]));
const largeStatement = (name: string) =>
  statementFile(
    name,
    statement(Array.from({ length: 600 }, (_, n) => payment({ amount: -n - 1, description: name.padEnd(2000, "x") }))),
  );

test("rights are judged when a command arrives, not when it was made", async () => {
  const firm = await startFirm();
  const [bens, cleos] = [envelope(createCategory, category("Ben's")), envelope(createCategory, category("Cleo's"))];
  await firm.setRole("accountant", "clientMember");
  await firm.setRole("clientOwner", "accountant");
  expect(await (await connect(firm, "accountant")).push(bens)).toMatchObject([{ problems: [FORBIDDEN] }]);
  expect(await (await connect(firm, "clientOwner")).push(cleos)).toMatchObject([{ problems: [] }]);
});

test("a command keeps its verdict when its author's role changes", async () => {
  const firm = await startFirm();
  const [accepted, refused] = [envelope(createCategory, category("A")), envelope(createCategory, category("B"))];
  await (await connect(firm, "accountant")).push(accepted);
  await firm.setRole("accountant", null);
  const verdicts = await (await connect(firm, "accountant")).push(accepted, refused);
  expect(verdicts).toMatchObject([{ problems: [] }, { problems: [FORBIDDEN] }]);
  await firm.setRole("accountant", "accountant");
  expect(await (await connect(firm, "accountant")).push(accepted, refused)).toEqual(verdicts);
});

test("refused commands change only the audit trail, no client hears of them, and the next one goes through", async () => {
  const firm = await startFirm();
  const [ben, dan] = [await follow(firm, "accountant"), await follow(firm, "clientMember")];
  const cleo = await follow(firm, "clientOwner");
  const [log, before] = [await firm.log(), await firm.rows(categories)];
  const refused = [
    envelope(editCategories, renameRent("Mine")),
    envelope(importStatement, march),
    envelope(uploadDocument, { ...upload("a"), fileBytes: 0 }),
    { ...envelope(uploadDocument, upload("a")), version: 99 },
    { ...envelope(uploadDocument, upload("a")), input: null },
  ];
  const codes = (await dan.push(...refused)).map(({ problems }) => problems.map((problem) => problem.code).join());
  expect(codes).toEqual(["forbidden", "forbidden", "invalid", "invalid", "invalid"]);
  expect(await cleo.news()).toEqual([]);
  expect((await ben.news()).flatMap(({ changes }) => changes)).toMatchObject(
    refused.map(() => ({ table: "auditEntries", row: { userName: "Dan", refusal: expect.any(String) } })),
  );
  expect(await firm.log()).toMatchObject([...log, ...refused.map(() => ({ name: "audit", partitions: "audit" }))]);
  expect(await firm.rows(categories)).toEqual(before);

  const verdicts = await dan.push(envelope(createCategory, category("Mine")), envelope(uploadDocument, upload("a")));
  expect(verdicts).toMatchObject([{ problems: [FORBIDDEN] }, { problems: [] }]);
  await ben.news();
  expect(ben.rows(documents)).toMatchObject([{ uploadedBy: firm.people.clientMember.id }]);
});

test("membership cannot be changed through the queue, even by an accountant admin", async () => {
  const firm = await startFirm();
  const ada = await connect(firm, "accountantAdmin");
  expect(await ada.run(setMember, { ...firm.people.outsider, role: "accountant" })).toEqual([FORBIDDEN]);
  expect(await ada.run(removeMember, { id: firm.people.accountant.id })).toEqual([FORBIDDEN]);
});

test("a guest admin reads as an accountant does and changes nothing", async () => {
  const firm = await startFirm();
  await firm.record(importStatement, march);
  const gus = await follow(firm, "guest");
  expect(JSON.stringify(gus.received)).toContain("Secret Creditor");
  expect(await gus.run(uploadDocument, upload("a"))).toEqual([FORBIDDEN]);
});

test("losing a role cuts that person's sockets, and their old cursor opens nothing", async () => {
  const firm = await startFirm();
  await firm.record(importStatement, march);
  const [following, idle, ada] = [
    await follow(firm, "accountant"),
    await connect(firm, "accountant"),
    await follow(firm, "accountantAdmin"),
  ];
  await firm.setRole("accountant", "clientMember");
  expect([await following.closed, await idle.closed]).toEqual([CLOSE.accessChanged, CLOSE.accessChanged]);
  expect(await ada.news()).toMatchObject([{ changes: [{ table: "members" }, { table: "auditEntries" }] }]);

  const again = await connect(firm, "accountant");
  expect(again.received[0].account.workspaces).toMatchObject([{ standing: "clientMember" }]);
  expect(await again.follow(following.cursor)).toMatchObject([{ type: "stale" }]);
  await again.snapshot({ cursor: following.cursor, position: { table: "transactions", afterId: "" } });
  expect(again.cursor.partitions).toEqual(["books"]);
  expect(JSON.stringify(again.received)).not.toContain("Secret Creditor");
});

test("the feed checks roles itself, should the signal that cuts sockets be missed", async () => {
  const firm = await startFirm();
  const ben = await follow(firm, "accountant");
  await firm.services.db.deleteFrom("members").where("id", "=", firm.people.accountant.id).execute();
  await firm.record(importStatement, march);
  expect(await ben.closed).toBe(CLOSE.accessChanged);
  expect(JSON.stringify(ben.received)).not.toContain("Secret Creditor");
});

test("a conflict is told again on a resend, but not to an author who has been demoted", async () => {
  const firm = await startFirm();
  await (await connect(firm, "accountantAdmin")).run(editCategories, renameRent("Lease"));
  const command = envelope(editCategories, renameRent("Premises"));
  const ben = await connect(firm, "accountant");
  const verdicts = await ben.push(command);
  expect(verdicts).toMatchObject([{ problems: [{ reason: "Ada had already set the name to “Lease”." }] }]);
  expect(await ben.push(command)).toEqual(verdicts);

  await firm.setRole("accountant", "clientMember");
  expect(await (await connect(firm, "accountant")).push(command)).toEqual([
    { commandId: command.id, problems: [FORBIDDEN] },
  ]);
});

test.for(["clientOwner", "clientMember"])("a %s learns only the month's sum from an import", async (person) => {
  const firm = await startFirm();
  const live = await follow(firm, person);
  await (await connect(firm, "accountant")).run(importStatement, march);

  const row = { id: expect.any(String), month: "2026-03", cashCategoryId: null, amount: -450, unconverted: 0 };
  expect((await live.news()).flatMap(({ changes }) => changes)).toEqual([{ table: "cashTotals", id: row.id, row }]);
});

test.for(["clientOwner", "clientMember"])(
  "a %s learns nothing from a bank change that moves no sum",
  async (person) => {
    const firm = await startFirm();
    await firm.record(importStatement, march);
    const [transaction] = await firm.rows(transactions);
    const live = await follow(firm, person);
    const page = await (await connect(firm, person)).page();
    const edits = [editOf(transaction, "type", "ownTransfer")];
    expect(await (await connect(firm, "accountant")).run(editTransactions, { edits })).toEqual([]);

    expect(await live.news()).toEqual([]);
    expect(live.cursor).toEqual(page.cursor);
    expect(await (await connect(firm, person)).page()).toEqual(page);
    expect(await (await connect(firm, person)).follow(page.cursor)).toEqual([
      {
        type: "changes",
        workspaceId: firm.workspaceId,
        cursor: page.cursor,
        changes: [],
        verdicts: [],
        caughtUp: true,
      },
    ]);
  },
);

test("a client cannot work single amounts out of the log's earlier cash totals", async () => {
  const firm = await startFirm();
  const { cursor } = await follow(firm, "clientOwner");
  for (const amount of [-310_000, -275_000, -198_000])
    await firm.record(importStatement, statementFile(`Wage ${amount}`, statement([payment({ amount })])));
  for (const mark of [cursor.mark, null]) {
    const sent = await (await connect(firm, "clientOwner")).follow({ ...cursor, mark });
    const totals = sent.flatMap(({ changes }) => changes).filter(({ table }) => table === "cashTotals");
    expect(totals).toMatchObject([{ row: { amount: -783_000 } }]);
  }
});

test("how a client's changes are cut into messages does not show the size of the bank rows among them", async () => {
  const firm = await startFirm();
  const { cursor } = await follow(firm, "clientOwner");
  for (const month of ["March", "April"]) {
    await firm.record(createCategory, category(month));
    await firm.record(importStatement, largeStatement(month));
  }
  const cleo = await connect(firm, "clientOwner");
  expect(await cleo.follow(cursor)).toMatchObject([
    {
      changes: [{ row: { name: "March" } }, { row: { name: "April" } }, { table: "cashTotals" }],
    },
  ]);
});

test("a forbidden workspace and a missing one get the same answers", async () => {
  const firm = await startFirm();
  const { cursor } = await follow(firm, "accountant");
  for (const workspaceId of [firm.workspaceId, newId()]) {
    const olga = await connect(firm, "outsider", workspaceId);
    expect(olga.received[0].account.workspaces).toMatchObject([{ id: firm.otherWorkspaceId }]);
    expect(await olga.run(uploadDocument, upload("a"))).toEqual([FORBIDDEN]);
    for (const request of [
      { type: "snapshot", resume: null },
      { type: "follow", cursor },
    ]) {
      const asker = await connect(firm, "outsider");
      asker.send({ ...request, workspaceId });
      expect(await asker.closed).toBe(CLOSE.accessChanged);
      expect(asker.received).toHaveLength(1);
    }
  }
});

test("an id from another workspace, or from the bank, is answered as a missing one", async () => {
  const firm = await startFirm();
  await firm.record(importStatement, march);
  await (await connect(firm, "outsider", firm.otherWorkspaceId)).run(createCategory, category("Theirs"));
  const [ben, dan] = [await follow(firm, "accountant"), await connect(firm, "clientMember")];

  const archive = (id: string) =>
    ben.run(editCategories, { edits: [{ id, field: "archived", saw: false, value: true }] });
  expect(await archive(categoryId("Theirs"))).toMatchObject([{ code: "refused" }]);
  expect(await archive(categoryId("Theirs"))).toEqual(await archive(newId()));

  const { id } = ben.received[1].changes.find((change) => change.table === "statements");
  expect(await dan.run(withdrawDocument, { id })).toEqual(await dan.run(withdrawDocument, { id: newId() }));
});
