import { cpSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { importStatement } from "#shared/bank/import-statement.ts";
import { transactions } from "#shared/bank/tables.ts";
import { createCategory, editCategories } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { TABLES } from "#shared/records/tables.ts";
import { newId } from "#shared/values/id.ts";
import {
  category,
  categoryId,
  invoiceReading,
  payment,
  statement,
  statementFile,
  upload,
} from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow, replay } from "#tests/support/protocol-client.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

const payments = (length: number) => Array.from({ length }, (_, n) => payment({ amount: -n - 1 }));
const rowsIn = (messages) => messages.flatMap((message) => message.changes.map((change) => change.row));

test("followers get the log in the order of commit, whatever the devices' clocks say", async () => {
  const firm = await startFirm();
  const [ada, ben, cleo] = [
    await connect(firm, "accountantAdmin"),
    await connect(firm, "accountant"),
    await follow(firm, "clientOwner"),
  ];
  await ada.push({ ...envelope(createCategory, category("First")), madeAt: "2099-01-01T00:00:00.000Z" });
  await ben.push({ ...envelope(createCategory, category("Second")), madeAt: "1999-01-01T00:00:00.000Z" });
  await ada.run(createCategory, category("Third"));

  expect(rowsIn(await cleo.news()).map((row) => row.name)).toEqual(["First", "Second", "Third"]);
  const log = await firm.log();
  expect(log.map((entry) => entry.seq)).toEqual(log.map((_, index) => index + 1));
});

test("a device that comes back gets only what changed since its cursor, over as many messages as it takes", async () => {
  const firm = await startFirm();
  const { cursor } = await follow(firm, "clientOwner");
  const ben = await connect(firm, "accountant");
  const names = Array.from({ length: 1200 }, (_, n) => `${n}.pdf`);
  const uploads = names.map((fileName) => envelope(uploadDocument, { ...upload(fileName), fileName }));
  while (uploads.length > 0) await ben.push(...uploads.splice(0, 400));

  const messages = await (await connect(firm, "clientOwner")).follow(cursor);
  expect(messages).toMatchObject([{ caughtUp: false }, { caughtUp: true }]);
  expect(rowsIn(messages).map((row) => row.fileName)).toEqual(names);
});

test("a command's effects arrive in one message, and its verdict no earlier", async () => {
  const firm = await startFirm();
  const file = upload("invoice");
  await firm.record(uploadDocument, file);
  const ben = await follow(firm, "accountant");
  await ben.run(recordInvoice, { documentId: documentIdFor(file.sha256), reading: invoiceReading() });

  const effects = ben.received.findLast((message) => message.changes?.length > 0);
  expect(
    effects.changes
      .map((change) => change.table)
      .sort()
      .join(" "),
  ).toBe("auditEntries documents invoices lines lines lines partners");
});

const rowCount = async (firm) => (await Promise.all(TABLES.map((table) => firm.rows(table)))).flat().length;

test("a snapshot resumes after a restart, and the log repairs what changed between its pages", async () => {
  const firm = await startFirm();
  const withdrawn = upload("withdrawn");
  const ben = await connect(firm, "accountant");
  await ben.run(uploadDocument, withdrawn);
  await ben.run(importStatement, statementFile("March", statement(payments(2500))));

  const before = await connect(firm, "accountantAdmin");
  const first = await before.page();
  expect(first).toMatchObject({ totalRows: await rowCount(firm), next: { table: "transactions" } });

  await ben.run(withdrawDocument, { id: documentIdFor(withdrawn.sha256) });
  await ben.run(editCategories, { edits: [{ id: categoryId("Rent"), field: "name", saw: "Rent", value: "Lease" }] });
  await ben.run(importStatement, statementFile("March again", statement(payments(2600))));
  await firm.restart();

  const after = await connect(firm, "accountantAdmin");
  const cursor = await after.snapshot({ cursor: first.cursor, position: first.next });
  expect(after.received[1]).toMatchObject({ totalRows: null, cursor: first.cursor });
  await after.follow(cursor);
  for (const table of TABLES) {
    expect(replay([...before.received, ...after.received], table), table.name).toEqual(await firm.rows(table));
  }
  expect(await firm.rows(transactions)).toHaveLength(2600);
});

test("another epoch, an unknown mark and other partitions are each stale, and a new snapshot mends it", async () => {
  const firm = await startFirm();
  const ben = await connect(firm, "accountant");
  const cursor = await ben.snapshot();
  for (const change of [{ epoch: newId() }, { mark: newId() }, { partitions: ["books"] }]) {
    expect(await ben.follow({ ...cursor, ...change })).toEqual([{ type: "stale", workspaceId: firm.workspaceId }]);
    const page = await ben.page({ cursor: { ...cursor, ...change }, position: { table: "lines", afterId: "" } });
    expect(page).toMatchObject({ cursor, totalRows: await rowCount(firm) });
  }
  expect(await ben.follow(cursor)).toMatchObject([{ type: "changes", changes: [], caughtUp: true }]);
});

async function whileStopped(firm, work) {
  await firm.stop();
  work();
  await firm.start();
}

test("after a folder is put back from a copy, a device that saw more is stale even once the log is as long again, and can resend", async () => {
  const firm = await startFirm({ dataFolder: temporaryFolder() });
  const copy = temporaryFolder();
  await whileStopped(firm, () => cpSync(firm.folder, copy, { recursive: true }));
  const lost = envelope(createCategory, category("After the backup"));
  const before = await follow(firm, "accountant");
  await before.push(lost);
  await whileStopped(firm, () => {
    rmSync(firm.folder, { recursive: true });
    cpSync(copy, firm.folder, { recursive: true });
  });
  await firm.record(createCategory, category("After the restore"));

  const after = await connect(firm, "accountant");
  expect(await after.follow(before.cursor)).toMatchObject([{ type: "stale" }]);
  expect(await after.push(lost)).toEqual([{ commandId: lost.id, problems: [] }]);
  expect(await firm.rows(categories)).toContainEqual(expect.objectContaining({ name: "After the backup" }));
});
