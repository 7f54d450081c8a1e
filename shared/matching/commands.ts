import { z } from "zod";
import { transactions } from "../bank/tables.ts";
import { transactionTitle } from "../bank/title.ts";
import { dropMachineTransfer } from "../bank/transfers.ts";
import { checkUnlocked } from "../closing/lock.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { invoiceTitle } from "../invoices/edit.ts";
import { invoices } from "../invoices/tables.ts";
import { amountSchema, currencySchema } from "../money/amount.ts";
import type { ReadStore, Store } from "../records/store.ts";
import { type Id, idSchema, type UserId } from "../values/id.ts";
import { count, textSchema } from "../values/text.ts";
import { book, removeMatch } from "./allocate.ts";
import { whyNotMatchNow } from "./check-match.ts";
import { checkSetOffIsOpen } from "./closed-matches.ts";
import { type Allocation, allocationIdFor, allocations, matchIdFor, vetoes, vetoIdFor } from "./tables.ts";

export const MAX_AUTOMATIC_MATCHES = 500;
const MAX_PARTS = 200;

const partSchema = z.object({
  invoiceId: idSchema,
  paid: amountSchema,
  settled: amountSchema,
  writeOff: z.enum(["fee", "exchange"]).nullable(),
  currency: currencySchema.optional(),
});
const matchSchema = z.object({
  transactionId: idSchema.nullable(),
  parts: z.array(partSchema).min(1, "must not be empty").max(MAX_PARTS),
  reasons: z.array(textSchema(400)).max(20),
});
type Match = z.infer<typeof matchSchema>;

async function addMatch(store: Store, { transactionId, parts, reasons }: Match, madeBy: UserId | null): Promise<void> {
  const matchId = matchIdFor(transactionId, parts);
  for (const { currency: _, ...part } of parts) {
    const allocation = {
      ...part,
      id: allocationIdFor(matchId, part.invoiceId),
      matchId,
      transactionId,
      madeBy,
      reasons,
    };
    store.put(allocations, allocation);
    await book(store, allocation, 1);
  }
}

async function sayMatch(store: ReadStore, transactionId: Id | null, invoiceIds: readonly Id[]): Promise<string[]> {
  const transaction = await store.get(transactions, transactionId);
  const titles = (await store.getMany(invoices, invoiceIds)).map(invoiceTitle).join(", ");
  return [transaction ? `${transactionTitle(transaction)} with ${titles}` : titles];
}

/** Removes the machine's matches that touch either side, except those of a closed month's payments, and returns them. */
async function liftMachineMatches(store: Store, { transactionId, parts }: Match): Promise<Match[]> {
  const touching: Allocation[] = transactionId ? await store.find(allocations, "transactionId", transactionId) : [];
  for (const { invoiceId } of parts) touching.push(...(await store.find(allocations, "invoiceId", invoiceId)));
  const lifted: Match[] = [];
  for (const each of touching.filter(({ madeBy }) => madeBy === null)) {
    if ((await store.get(transactions, each.transactionId))?.locked) continue;
    const removed = await removeMatch(store, each.matchId);
    if (removed.length > 0) lifted.push({ transactionId: each.transactionId, parts: removed, reasons: each.reasons });
  }
  return lifted;
}

/** A person's match. It confirms the same match by the machine, and pushes aside others of the machine's that it needs to. */
export const makeMatch = defineCommand({
  name: "match.make",
  version: 1,
  permission: "bank.edit",
  title: "Match a payment",
  input: matchSchema,
  async run({ store, userId }, match) {
    const { transactionId, parts } = match;
    const matchId = matchIdFor(transactionId, parts);
    const [made] = await store.find(allocations, "matchId", matchId);
    if (made?.madeBy) return;
    if (transactionId) checkUnlocked(await store.get(transactions, transactionId));
    else await checkSetOffIsOpen(store, matchId, parts);
    await removeMatch(store, matchId);
    await dropMachineTransfer(store, transactionId);
    const lifted = await liftMachineMatches(store, match);
    const obstacle = await whyNotMatchNow(store, transactionId, parts);
    if (obstacle) throw new Refusal(obstacle);
    await addMatch(store, match, userId);
    for (const other of lifted) {
      if (!(await whyNotMatchNow(store, other.transactionId, other.parts))) await addMatch(store, other, null);
    }
    const transaction = await store.get(transactions, transactionId);
    if (transaction && userId)
      store.put(transactions, { ...transaction, editors: { ...transaction.editors, allocated: userId } });
  },
  describe: (store, { transactionId, parts }) =>
    sayMatch(
      store,
      transactionId,
      parts.map((part) => part.invoiceId),
    ),
});

/** The machine's matches, found on a device. One that no longer fits is dropped without a word: it was nobody's work. */
export const matchAutomatically = defineCommand({
  name: "match.automatic",
  version: 1,
  permission: "bank.edit",
  title: "Match payments automatically",
  input: z.object({
    matches: z
      .array(matchSchema.extend({ transactionId: idSchema }))
      .min(1)
      .max(MAX_AUTOMATIC_MATCHES),
  }),
  async run({ store }, { matches }) {
    await store.getMany(
      transactions,
      matches.map((match) => match.transactionId),
    );
    await store.getMany(
      invoices,
      matches.flatMap(({ parts }) => parts.map((part) => part.invoiceId)),
    );
    for (const match of matches) {
      const { transactionId, parts } = match;
      const transaction = await store.get(transactions, transactionId);
      const isExplained = Boolean(transaction?.type || transaction?.locked);
      const vetoed = await store.getMany(
        vetoes,
        parts.map(({ invoiceId }) => vetoIdFor(transactionId, invoiceId)),
      );
      const isMade =
        parts[0] &&
        (await store.get(allocations, allocationIdFor(matchIdFor(transactionId, parts), parts[0].invoiceId)));
      if (isExplained || isMade || vetoed.length > 0 || (await whyNotMatchNow(store, transactionId, parts))) continue;
      await addMatch(store, match, null);
    }
  },
  describe: async (_, { matches }) => [count(matches.length, "match", "matches")],
});

/** The machine does not make an undone match again. It may still suggest it, until it is dismissed. */
export const undoMatch = defineCommand({
  name: "match.undo",
  version: 1,
  permission: "bank.edit",
  title: "Undo a match",
  input: z.object({ matchId: idSchema }),
  async run({ store }, { matchId }) {
    for (const { transactionId, invoiceId } of await removeMatch(store, matchId)) {
      if (!transactionId || (await store.get(vetoes, vetoIdFor(transactionId, invoiceId)))) continue;
      store.put(vetoes, { id: vetoIdFor(transactionId, invoiceId), transactionId, invoiceId, dismissed: false });
    }
  },
  async describe(store, { matchId }) {
    const parts = await store.find(allocations, "matchId", matchId);
    return sayMatch(
      store,
      parts[0]?.transactionId ?? null,
      parts.map((part) => part.invoiceId),
    );
  },
});

/** It also takes back the machine's match of such a pair, made meanwhile on another device. */
export const dismissPairs = defineCommand({
  name: "match.dismiss",
  version: 1,
  permission: "bank.edit",
  title: "Dismiss a suggested match",
  input: z.object({
    transactionId: idSchema,
    invoiceIds: z.array(idSchema).min(1).max(MAX_PARTS),
    dismissed: z.boolean(),
  }),
  async run({ store }, { transactionId, invoiceIds, dismissed }) {
    await mustGet(store, transactions, transactionId, "transaction");
    for (const invoiceId of invoiceIds) {
      await mustGet(store, invoices, invoiceId, "invoice");
      const id = vetoIdFor(transactionId, invoiceId);
      if ((await store.get(vetoes, id))?.dismissed !== dismissed)
        store.put(vetoes, { id, transactionId, invoiceId, dismissed });
    }
    for (const { matchId, invoiceId, madeBy } of dismissed
      ? await store.find(allocations, "transactionId", transactionId)
      : []) {
      if (madeBy === null && invoiceIds.includes(invoiceId)) await removeMatch(store, matchId);
    }
  },
  describe: (store, { transactionId, invoiceIds }) => sayMatch(store, transactionId, invoiceIds),
});
