import { sql } from "kysely";
import { expect, test } from "vitest";
import { createCategory, editCategories } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { category, categoryId } from "#tests/support/examples.ts";
import { failWrites } from "#tests/support/fail-writes.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";

const RENT = categoryId("Rent");
const rename = (saw: string, value: string) =>
  envelope(editCategories, { edits: [{ id: RENT, field: "name", saw, value }] });
const nameNow = async (firm: Firm) => (await firm.rows(categories)).find((row) => row.id === RENT)?.name;

// Run a second time, the first rename would undo the second.
test("a resent command takes effect once: in the same push, on a new connection, and after a restart", async () => {
  const firm = await startFirm();
  const entries = (await firm.log()).length;
  const [first, second] = [rename("Rent", "Lease"), rename("Lease", "Premises")];
  const accepted = { commandId: first.id, problems: [] };

  const verdicts = await (await connect(firm, "accountant")).push(first, second, first);
  expect(verdicts).toEqual([accepted, { commandId: second.id, problems: [] }, accepted]);
  expect(await (await follow(firm, "accountant")).push(first)).toEqual([accepted]);
  await firm.restart();
  expect(await (await connect(firm, "accountant")).push(first)).toEqual([accepted]);

  expect(await nameNow(firm)).toBe("Premises");
  expect(await firm.log()).toHaveLength(entries + 2);
});

test("two connections that send the same commands at once make them take effect once", async () => {
  const firm = await startFirm();
  const commands = [rename("Rent", "Lease"), rename("Lease", "Premises")];
  const tabs = [await connect(firm, "accountant"), await connect(firm, "accountant")];
  const [one, other] = await Promise.all(tabs.map((tab) => tab.push(...commands)));
  expect(one).toEqual(other);
  expect((await firm.log()).filter((entry) => entry.name === editCategories.name)).toHaveLength(2);
});

test("one person's command id does not swallow another's command", async () => {
  const firm = await startFirm();
  const command = rename("Rent", "Lease");
  await (await connect(firm, "clientMember")).push(command);
  await (await connect(firm, "accountant")).push(command);
  expect(await nameNow(firm)).toBe("Lease");
});

test.for(["categories", "log", "verdicts"])(
  "if %s cannot be written, nothing is acknowledged, kept or sent",
  async (table) => {
    const firm = await startFirm();
    const [ben, cleo] = [await follow(firm, "accountant"), await follow(firm, "clientOwner")];
    const [log, heard] = [await firm.log(), ben.received.length];
    const command = rename("Rent", "Lease");

    const mend = await failWrites(firm, table);
    ben.send({ type: "push", workspaceId: firm.workspaceId, commands: [command] });
    expect(await ben.closed).toBe(CLOSE.serverFault);
    await mend();

    expect(ben.received).toHaveLength(heard);
    expect(await cleo.news()).toEqual([]);
    expect(await firm.log()).toEqual(log);
    expect(await nameNow(firm)).toBe("Rent");

    expect(await (await connect(firm, "accountant")).push(command)).toEqual([{ commandId: command.id, problems: [] }]);
    expect(await nameNow(firm)).toBe("Lease");
  },
);

test("a read that fails inside a command is no verdict on it", async () => {
  const firm = await startFirm();
  const ben = await connect(firm, "accountant");
  const command = rename("Rent", "Lease");
  await sql`alter table categories rename to away`.execute(firm.services.db);
  await expect(ben.push(command)).rejects.toThrow(`closed with ${CLOSE.serverFault}`);
  await sql`alter table away rename to categories`.execute(firm.services.db);
  expect(await (await connect(firm, "accountant")).push(command)).toEqual([{ commandId: command.id, problems: [] }]);
});

test("a push that cannot be stored does not take those of the same moment with it", async () => {
  const firm = await startFirm();
  const [ada, ben] = [await connect(firm, "accountantAdmin"), await connect(firm, "accountant")];
  await failWrites(firm, "categories", "new.name = 'Doomed'");
  const results = await Promise.allSettled([
    ada.run(createCategory, category("Doomed")),
    ben.run(createCategory, category("Fine")),
  ]);
  expect(results).toMatchObject([{ status: "rejected" }, { status: "fulfilled", value: [] }]);
});
