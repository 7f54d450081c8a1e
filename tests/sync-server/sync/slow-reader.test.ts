import { expect, test } from "vitest";
import { createHub } from "#server/sync/hub.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { transactions } from "#shared/bank/tables.ts";
import { removeMember } from "#shared/members/commands.ts";
import { PROTOCOL_VERSION } from "#shared/sync/protocol.ts";
import { eventually } from "#tests/support/eventually.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow, replay } from "#tests/support/protocol-client.ts";

/** Its log entry has about 1.4 million characters. */
const largeStatement = (name: string) =>
  statementFile(
    name,
    statement(Array.from({ length: 600 }, (_, n) => payment({ amount: -n - 1, description: name.padEnd(2000, "x") }))),
  );

// No socket here: the system's own buffers would hide how much the server holds.
async function stalledFollower(firm: Firm) {
  const { workspaceId, people, services } = firm;
  const received = [];
  let unflushed: (() => void)[] | null = [];
  const session = createHub(services)(people.accountant.id, {
    send(text, flushed = () => {}) {
      received.push(JSON.parse(text));
      if (unflushed) unflushed.push(flushed);
      else flushed();
    },
    close: () => session.closed(),
  });
  const send = (message: object) => session.receive(JSON.stringify({ workspaceId, ...message }));
  await send({ type: "hello", protocol: PROTOCOL_VERSION, userId: people.accountant.id });
  await send({ type: "follow", cursor: (await follow(firm, "accountant")).cursor });
  function drain() {
    const held = unflushed ?? [];
    unflushed = null;
    for (const flushed of held) flushed();
  }
  return { received, send, drain };
}

test("a follower that does not drain is sent no more, holds nobody up, and then reads on from the log", async () => {
  const firm = await startFirm();
  const [slow, ada] = [await stalledFollower(firm), await follow(firm, "accountantAdmin")];
  for (const month of ["March", "April", "May"]) await ada.run(importStatement, largeStatement(month));
  expect(ada.rows(transactions)).toHaveLength(1800);
  expect(replay(slow.received, transactions)).toHaveLength(600);

  slow.drain();
  await eventually(() => replay(slow.received, transactions).length).toBe(1800);
});

test("verdicts do not pile up for a follower that pushes without reading", async () => {
  const firm = await startFirm();
  const [slow, ada] = [await stalledFollower(firm), await follow(firm, "accountantAdmin")];
  await ada.run(importStatement, largeStatement("March"));

  const commands = Array.from({ length: 500 }, () => envelope(removeMember, { id: firm.workspaceId }));
  let dealtWith = 0;
  const pushes = Array.from({ length: 40 }, () => slow.send({ type: "push", commands }).then(() => dealtWith++));
  // Each of these takes a commit of its own, which is time enough for one of the others.
  for (const _ of pushes) await ada.news();
  expect(dealtWith).toBeLessThan(20);

  slow.drain();
  await Promise.all(pushes);
  await eventually(() => slow.received.flatMap((message) => message.verdicts ?? []).length).toBe(20_000);
});

test("a socket that asks for pages without reading them is dropped", async () => {
  const firm = await startFirm();
  for (const month of ["March", "April", "May"]) await firm.record(importStatement, largeStatement(month));
  const ben = await connect(firm, "accountant");
  ben.ws.pause();
  // Only a write shows a paused socket that the other end has gone.
  await eventually(() => {
    ben.send({ type: "snapshot", workspaceId: firm.workspaceId, resume: null });
    return ben.ws.readyState === ben.ws.OPEN;
  }).toBe(false);
});
