import { z } from "zod";
import { closedRefusal } from "../closing/lock.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { removeMatch } from "../matching/allocate.ts";
import { allocations } from "../matching/tables.ts";
import type { Store } from "../records/store.ts";
import { type Id, idSchema } from "../values/id.ts";
import { type Transaction, transactions } from "./tables.ts";
import { transactionTitle } from "./title.ts";

/** Frees the other half of a transfer, which is then unexplained again, unless its month is closed. */
export async function unpair(store: Store, id: Id): Promise<void> {
  const other = await store.get(transactions, (await store.get(transactions, id))?.transferId ?? null);
  if (!other) return;
  const { type: _, ...editors } = other.editors;
  store.put(transactions, { ...other, transferId: null, ...(!other.locked && { type: null, editors }) });
}

/** Takes a transfer apart if the machine paired it and nobody has confirmed either half. */
export async function dropMachineTransfer(store: Store, id: Id | null): Promise<void> {
  const half = await store.get(transactions, id);
  const other = await store.get(transactions, half?.transferId ?? null);
  if (!half || !other || [half, other].some(({ locked, editors }) => locked || editors.type)) return;
  for (const each of [half, other]) store.put(transactions, { ...each, transferId: null, type: null });
}

async function dropMachineWork(store: Store, id: Id): Promise<void> {
  await dropMachineTransfer(store, id);
  for (const { matchId, madeBy } of await store.find(allocations, "transactionId", id)) {
    if (madeBy === null) await removeMatch(store, matchId);
  }
}

function whyNotPair(out: Transaction, into: Transaction): string | null {
  const closed = [out, into].find(({ locked, type }) => locked && type !== "ownTransfer");
  if (closed) return closedRefusal(closed.month).message;
  if (out.accountId === into.accountId) return "A transfer goes between two different accounts.";
  if (out.amount >= 0 || into.amount <= 0) return "A transfer has one payment out and one in.";
  if (out.currency === into.currency && out.amount !== -into.amount) return "The two amounts differ.";
  return [out, into].some((half) => half.transferId || half.allocated !== 0)
    ? "One of the two has been matched or paired meanwhile."
    : null;
}

/**
 * A machine's pairing gives way, silently, to anything that a person has said about either half. A person's pushes
 * aside what the machine has made of them.
 */
export const pairTransfer = defineCommand({
  name: "transfer.pair",
  version: 1,
  permission: "bank.edit",
  title: "Pair a transfer between own accounts",
  input: z.object({ outId: idSchema, inId: idSchema, automatic: z.boolean() }),
  async run({ store, userId }, { outId, inId, automatic }) {
    if (automatic && (await store.getMany(transactions, [outId, inId])).length < 2) return;
    for (const id of automatic ? [] : [outId, inId]) await dropMachineWork(store, id);
    const out = await mustGet(store, transactions, outId, "transaction");
    const into = await mustGet(store, transactions, inId, "transaction");
    if (out.transferId === inId) return;
    const obstacle = whyNotPair(out, into);
    if (automatic && (obstacle || out.editors.type || into.editors.type)) return;
    if (obstacle) throw new Refusal(obstacle);
    for (const [half, transferId] of [
      [out, inId],
      [into, outId],
    ] as const) {
      const editors = automatic || !userId ? half.editors : { ...half.editors, type: userId };
      store.put(transactions, { ...half, transferId, type: "ownTransfer", editors });
    }
  },
  describe: async (store, { outId, inId }) =>
    (await store.getMany(transactions, [outId, inId])).map((each) => transactionTitle(each)),
});
