import { afterEach, beforeEach, expect, test } from "vitest";
import { accountOf } from "#server/membership/account.ts";
import type { Role } from "#shared/access/roles.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { bankAccounts, statements, transactions } from "#shared/bank/tables.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { lines } from "#shared/invoices/tables.ts";
import { type Id, newId } from "#shared/values/id.ts";
import { importOf } from "#tests/simulation/generators/bank.ts";
import { invoiceXml, uploadOf } from "#tests/simulation/generators/documents.ts";
import type { Device } from "#tests/simulation/world/device.ts";
import { calm, exchange } from "#tests/simulation/world/traffic.ts";
import { openWorld, type World } from "#tests/simulation/world/world.ts";

const FLOUR = "Invoice R-1, “Wheat flour type 550, 25 kg”";
const [GRAIN, SUPPLIES] = [newId(), newId()];

let world: World;
let workspaceId: Id;
let ada: Device;
let ben: Device;

const sync = (...devices: Device[]) => calm(world, devices);
const addCategory = (device: Device, id: Id, name: string) =>
  device.save(workspaceId, createCategory, { input: { id, name, code: null, direction: "expense" } });
const makeBen = (role: Role | null) => world.server.appoint({ workspaceId, userId: ben.userId, role }, ada.userId);

async function flourAt(holder: Pick<Device, "rowsOf">) {
  return (await holder.rowsOf(workspaceId).all(lines)).filter((line) => line.position === 0)[0];
}

async function categorize(device: Device, categoryId: Id) {
  const edits = [editOf(await flourAt(device), "categoryId", categoryId)];
  await device.save(workspaceId, editLines, { input: { edits } });
  await device.lookAtOutbox();
}

async function bankRowsAt(device: Device) {
  const store = device.rowsOf(workspaceId);
  return [...(await store.all(bankAccounts)), ...(await store.all(statements)), ...(await store.all(transactions))];
}

beforeEach(async () => {
  world = await openWorld({ rowsPerPage: 10, cuts: "at once", onPglite: "Ben" });
  [workspaceId] = world.workspaceIds;
  [ada, ben] = [world.device("Ada"), world.device("Ben")];
  await addCategory(ada, GRAIN, "Grain");
  await addCategory(ada, SUPPLIES, "Baking supplies");
  await ada.save(workspaceId, uploadDocument, uploadOf("flour.xml", invoiceXml("R-1", "Auental Mill"), ""));
  await ada.save(workspaceId, importStatement, importOf("DE02 1203", ["Auental Mill"]));
  await sync(ada, ben);
  await ben.disconnect();
});

afterEach(async () => {
  await world.close();
  expect(world.report.findings).toEqual([]);
});

test("a refused command is undone, and listed with what was entered", async () => {
  await categorize(ben, GRAIN);
  expect((await flourAt(ben)).categoryId).toBe(GRAIN);

  await makeBen("clientMember");
  await sync(ben);

  expect((await flourAt(ben)).categoryId).toBeNull();
  expect(await ben.outbox.contents()).toMatchObject({
    commands: [],
    attention: [
      {
        title: "Change invoice lines",
        problem: { code: "forbidden" },
        entered: [`${FLOUR}: category set to “Grain”`],
      },
    ],
  });
});

test("what was entered names a row that was added in the same breath", async () => {
  const id = newId();
  await addCategory(ben, id, "Yeast");
  await categorize(ben, id);
  await makeBen(null);
  await sync(ben);

  expect((await ben.outbox.attention()).flatMap((item) => item.entered).sort()).toEqual([
    `${FLOUR}: category set to “Yeast”`,
    "Yeast, Expense",
  ]);
});

test("the first edit stands until the second's author chooses “Use mine”", async () => {
  await categorize(ben, SUPPLIES);
  await categorize(ada, GRAIN);
  await sync(ada, ben);

  const [item] = await ben.outbox.attention();
  expect(item.problem).toMatchObject({ code: "conflict", reason: "Ada had already set the category to “Grain”." });
  expect(item.entered).toEqual([`${FLOUR}: category set to “Baking supplies”`]);
  expect((await flourAt(ben)).categoryId).toBe(GRAIN);

  await ben.save(workspaceId, editLines, { input: editLines.input.parse(item.problem.useMine) }, item);
  await sync(ada, ben);

  for (const holder of [world.server, ada, ben]) expect((await flourAt(holder)).categoryId).toBe(SUPPLIES);
  expect(await ben.outbox.tally()).toEqual({ waiting: 0, attention: 0 });
});

test("unsent work survives a new snapshot", async () => {
  await categorize(ben, GRAIN);
  await world.server.disk.steady.updateTable("workspaces").set({ epoch: newId() }).execute();

  // No push gets through, so the command is still unsent when the snapshot has replaced every row.
  await ben.connect();
  do ben.wire?.toServer.splice(0, Infinity, ...ben.wire.toServer.filter((text) => JSON.parse(text).type !== "push"));
  while (await exchange(world, ben));

  expect(world.report.events.get("stale cursor")).toBe(2);
  expect(ben.engine?.status[workspaceId]).toEqual({ ready: true, caughtUp: true, progress: 1 });
  expect((await flourAt(ben)).categoryId).toBe(GRAIN);
  expect((await flourAt(world.server)).categoryId).toBeNull();

  await ben.disconnect();
  await sync(ben);
  expect((await flourAt(world.server)).categoryId).toBe(GRAIN);
});

test.each([
  ["from the welcome", false],
  ["even if a tab has stored the new role first", true],
])("a demotion drops the bank rows, predicted ones too, %s", async (_, tabKnowsFirst) => {
  await ben.save(workspaceId, importStatement, importOf("DE02 1203", ["The landlord"]));
  await ben.lookAtOutbox();
  expect(await bankRowsAt(ben)).toHaveLength(5);

  await makeBen("clientOwner");
  if (tabKnowsFirst) {
    const account = await accountOf(world.server.disk.steady, ben.userId);
    await ben.outbox.amendFacts((facts) => ({ ...facts, account }));
    await ben.lookAtOutbox();
  }
  await ben.connect();
  await exchange(world, ben);

  expect(await bankRowsAt(ben)).toEqual([]);
  expect(await ben.disk.steady.selectFrom("coveredRows").selectAll().execute()).toEqual([]);
  expect(await ben.rowsOf(workspaceId).all(lines)).toHaveLength(3);
  expect(await ben.outbox.files()).toMatchObject([{ state: "held" }]);
});

test("after a failed write the engine takes no later changes, so that none are skipped", async () => {
  await sync(ben);
  const [yeast, salt] = [newId(), newId()];
  ben.disk.plan("error", 0);
  for (const id of [yeast, salt]) {
    await addCategory(ada, id, id);
    await sync(ada);
    await exchange(world, ben);
  }
  expect(ben.spent).toBe(true);

  await sync(ben);
  expect(await ben.rowsOf(workspaceId).getMany(categories, [yeast, salt])).toHaveLength(2);
});

test("a guest admin's device syncs a workspace only once it has been opened", async () => {
  const gus = world.device("Gus");
  await sync(gus);
  expect(await gus.rowsOf(workspaceId).all(lines)).toEqual([]);

  await gus.open(workspaceId);
  await sync(gus);
  expect(await bankRowsAt(gus)).toHaveLength(3);
  expect(Object.keys(gus.engine?.status ?? {})).toEqual([workspaceId]);
});
