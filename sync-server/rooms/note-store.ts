import * as Y from "yjs";
import { type Id, newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import type { Work } from "../sync/transact.ts";

const UPDATES_PER_CHECKPOINT = 200;

/** Every update stays, with its sender. A checkpoint only spares the next load from replaying them. */
export async function loadNotes(db: Database, workspaceId: WorkspaceId): Promise<Y.Doc> {
  const checkpoint = await db
    .selectFrom("noteCheckpoints")
    .selectAll()
    .where("workspaceId", "=", workspaceId)
    .executeTakeFirst();
  const updates = await db
    .selectFrom("noteUpdates")
    .select(["seq", "content"])
    .where("workspaceId", "=", workspaceId)
    .where("seq", ">", checkpoint?.seq ?? 0)
    .orderBy("seq")
    .execute();
  const doc = new Y.Doc();
  for (const { content } of checkpoint ? [checkpoint, ...updates] : updates) Y.applyUpdate(doc, content);

  const last = updates.at(-1);
  if (last && updates.length >= UPDATES_PER_CHECKPOINT) {
    const next = { seq: last.seq, content: Y.encodeStateAsUpdate(doc) };
    await db
      .insertInto("noteCheckpoints")
      .values({ workspaceId, ...next })
      .onConflict((conflict) => conflict.column("workspaceId").doUpdateSet(next))
      .execute();
  }
  return doc;
}

export async function storeNoteUpdate(
  work: Work,
  workspaceId: WorkspaceId,
  userId: UserId,
  content: Uint8Array,
): Promise<void> {
  await work.db.updateTable("workspaces").set({ notesRevision: newId() }).where("id", "=", workspaceId).execute();
  const { last } = await work.db
    .selectFrom("noteUpdates")
    .select((eb) => eb.fn.max<number | null>("seq").as("last"))
    .where("workspaceId", "=", workspaceId)
    .executeTakeFirstOrThrow();
  await work.db
    .insertInto("noteUpdates")
    .values({ workspaceId, seq: (last ?? 0) + 1, userId, receivedAt: work.now, content })
    .execute();
  work.signal("workspaceChanged", workspaceId);
}

export async function notesRevision(db: Database, workspaceId: WorkspaceId): Promise<Id | null> {
  const workspace = db.selectFrom("workspaces").select("notesRevision").where("id", "=", workspaceId);
  return (await workspace.executeTakeFirstOrThrow()).notesRevision;
}
