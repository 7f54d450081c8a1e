import { expect, test } from "vitest";
import { CLOSE } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import { eventually } from "#tests/support/eventually.ts";
import { startFirm } from "#tests/support/firm.ts";
import { enter, provide } from "#tests/support/room-client.ts";

const viewing = newId();
const othersSeenBy = ({ awareness }) =>
  [...awareness.getStates()].filter(([id]) => id !== awareness.clientID).map(([, state]) => state);
const saying = (clientId: number, state: unknown, clock = 1) => ({
  type: "awareness",
  entries: [{ clientId, clock, state }],
});

test("names are the server's, a latecomer sees them, and closing the invoice or leaving clears them", async () => {
  const firm = await startFirm();
  const dan = provide(firm, "clientMember", "presence-books");
  dan.awareness.setLocalState({ viewing, name: "Ada", extra: "dropped" });
  const ben = provide(firm, "accountant", "presence-books");
  const present = [{ viewing, userId: firm.people.clientMember.id, name: "Dan" }];
  await eventually(() => othersSeenBy(ben)).toEqual(present);
  const cleo = provide(firm, "clientOwner", "presence-books");
  await eventually(() => othersSeenBy(cleo)).toEqual(present);

  dan.awareness.setLocalState(null);
  await eventually(() => othersSeenBy(ben)).toEqual([]);
  dan.awareness.setLocalState({ viewing });
  await eventually(() => othersSeenBy(ben)).toEqual(present);

  dan.shouldConnect = false;
  dan.ws.terminate();
  await eventually(() => othersSeenBy(ben)).toEqual([]);
});

test("a provider with nothing open stays quiet", async () => {
  const firm = await startFirm();
  const ben = provide(firm, "accountant", "presence-books");
  const dan = provide(firm, "clientMember", "presence-books");
  for (const id of [newId(), newId(), newId()]) {
    dan.awareness.setLocalState({ viewing: id });
    await eventually(() => othersSeenBy(ben)).toMatchObject([{ viewing: id }]);
  }
  // Only its own renewal, every 15 seconds, moves its clock.
  expect(ben.awareness.meta.get(ben.doc.clientID).clock).toBeLessThan(3);
});

test("repeating what it heard of others does not cost a provider its own voice", async () => {
  const firm = await startFirm();
  const cleo = provide(firm, "clientOwner", "presence-books");
  const firstTab = provide(firm, "accountant", "presence-books");
  firstTab.awareness.setLocalState({ viewing });
  await eventually(() => othersSeenBy(cleo)).toHaveLength(1);

  const secondTab = provide(firm, "accountant", "presence-books");
  secondTab.awareness.setLocalState(null);
  await eventually(() => othersSeenBy(secondTab)).toHaveLength(1);
  secondTab.awareness.setLocalState({ viewing: newId() });
  await eventually(() => othersSeenBy(cleo)).toHaveLength(2);
});

test("nobody can speak for, or clear, another person", async () => {
  const firm = await startFirm();
  const [ben, dan] = [
    await enter(firm, "accountant", "presence-books"),
    await enter(firm, "clientMember", "presence-books"),
  ];
  const hears = (clientId: number) => (message) => message.entries.some((entry) => entry.clientId === clientId);
  ben.send(saying(1, { viewing }));
  await dan.until(hears(1));
  dan.send(saying(1, { viewing: newId() }, 9));
  dan.send(saying(1, null, 10));
  dan.send(saying(2, { viewing }));
  await ben.until(hears(2));

  const { entries } = await (await enter(firm, "clientOwner", "presence-books")).next("awareness");
  expect(entries).toMatchObject([
    { clientId: 1, state: { viewing, name: "Ben" } },
    { clientId: 2, state: { name: "Dan" } },
  ]);
});

test("who looks at a transaction is hidden from clients", async () => {
  const firm = await startFirm();
  const [ada, ben] = [provide(firm, "accountantAdmin", "presence-bank"), provide(firm, "accountant", "presence-bank")];
  ben.awareness.setLocalState({ viewing });
  await eventually(() => othersSeenBy(ada)).toHaveLength(1);

  const cleo = await enter(firm, "clientOwner", "presence-bank");
  expect(await cleo.closed).toBe(CLOSE.forbidden);
  expect(cleo.received).toEqual([]);
  expect((await (await enter(firm, "clientOwner", "presence-books")).next("awareness")).entries).toEqual([]);
});

test("a presence room carries neither large states nor documents", async () => {
  const firm = await startFirm();
  const cases = [
    [saying(1, { viewing, padding: "x".repeat(20_000) }), CLOSE.tooLarge],
    [{ type: "update", content: Uint8Array.of(0, 0) }, CLOSE.malformed],
  ];
  for (const [message, code] of cases) {
    const dan = await enter(firm, "clientMember", "presence-books");
    dan.send(message);
    expect(await dan.closed).toBe(code);
  }
});
