import { expect, test } from "vitest";
import { createCommitter } from "#server/sync/committer.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { newId } from "#shared/values/id.ts";
import { category, payment, statement, statementFile } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";

test.for(["accountant", "clientOwner"])("a reconnect with nothing new costs a %s under 2 KB", async (person) => {
  const firm = await startFirm();
  const payments = Array.from({ length: 100 }, (_, n) => payment({ amount: -n - 1 }));
  await firm.record(importStatement, statementFile("March", statement(payments)));
  const { cursor } = await follow(firm, person);

  const again = await connect(firm, person);
  expect(await again.follow(cursor)).toMatchObject([{ changes: [], caughtUp: true }]);
  // Both directions, from the first byte of the HTTP upgrade.
  const { bytesRead, bytesWritten } = again.ws._socket;
  expect(bytesRead + bytesWritten).toBeLessThan(2000);
});

test("an author gets the effects and the verdict in one text message, and a peer the same effects", async () => {
  const firm = await startFirm();
  const [ben, ada] = [await follow(firm, "accountant"), await follow(firm, "accountantAdmin")];
  const frames = [];
  ben.ws.on("message", (_, isBinary) => frames.push({ isBinary }));
  await ben.run(createCategory, category("Größe “🥐” ],"));

  expect(frames).toEqual([{ isBinary: false }]);
  const own = ben.received.at(-1);
  expect(own.changes[0].row.name).toBe("Größe “🥐” ],");
  expect(await ada.next("changes")).toEqual({ ...own, verdicts: [] });
});

test("long pushes that arrive together are committed in turns, and a repeat among them takes effect once", async () => {
  const firm = await startFirm();
  const commit = createCommitter(firm.services);
  const push = (commands) => commit({ workspaceId: firm.workspaceId, userId: firm.people.accountant.id, commands });
  const long = () => push(Array.from({ length: 400 }, () => envelope(withdrawDocument, { id: newId() })));
  const repeated = envelope(createCategory, category("Once"));
  const order = [];

  const pushes = [push([repeated]), push([repeated]), long(), long()];
  pushes[0].then(() => setImmediate(() => order.push("another turn")));
  const verdicts = await Promise.all(pushes.map((each, n) => each.finally(() => order.push(n))));
  expect(order).toEqual([0, 1, 2, "another turn", 3]);
  expect(verdicts.map((each) => each.length)).toEqual([1, 1, 400, 400]);
  expect(verdicts[1]).toEqual([{ commandId: repeated.id, problems: [] }]);
  expect((await firm.log()).filter(({ commandId }) => commandId === repeated.id)).toHaveLength(1);
});
