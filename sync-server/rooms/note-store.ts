import * as Y from "yjs";
import { type Id, newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import type { Work } from "../sync/transact.ts";

const UPDATES_PER_CHECKPOINT = 200;

export interface StoredUpdate {
  seq: number;
  content: Uint8Array;
}

export function updatesAfter(db: Database, workspaceId: WorkspaceId, seq: number): Promise<StoredUpdate[]> {
  const updates = db.selectFrom("noteUpdates").select(["seq", "content"]).where("workspaceId", "=", workspaceId);
  return updates.where("seq", ">", seq).orderBy("seq").execute();
}

/** Every update stays, with its sender. A checkpoint only spares the next load from replaying them. */
export async function loadNotes(db: Database, workspaceId: WorkspaceId): Promise<{ doc: Y.Doc; seq: number }> {
  const checkpoint = await db
    .selectFrom("noteCheckpoints")
    .selectAll()
    .where("workspaceId", "=", workspaceId)
    .executeTakeFirst();
  const updates = await updatesAfter(db, workspaceId, checkpoint?.seq ?? 0);
  const doc = new Y.Doc();
  for (const { content } of checkpoint ? [checkpoint, ...updates] : updates) Y.applyUpdate(doc, content);

  const last = updates.at(-1);
  if (last && updates.length >= UPDATES_PER_CHECKPOINT) {
    const next = { seq: last.seq, content: Y.encodeStateAsUpdate(doc) };
    await db
      .insertInto("noteCheckpoints")
      .values({ workspaceId, ...next })
      .onConflict((conflict) => conflict.column("workspaceId").doUpdateSet(next))
      .execute()
      // Notes can be read on a full disk too.
      .catch(() => {});
  }
  return { doc, seq: last?.seq ?? checkpoint?.seq ?? 0 };
}

export async function storeNoteUpdate(
  work: Work,
  workspaceId: WorkspaceId,
  userId: UserId,
  content: Uint8Array,
): Promise<number> {
  await work.db.updateTable("workspaces").set({ notesRevision: newId() }).where("id", "=", workspaceId).execute();
  const { last } = await work.db
    .selectFrom("noteUpdates")
    .select((eb) => eb.fn.max<number | null>("seq").as("last"))
    .where("workspaceId", "=", workspaceId)
    .executeTakeFirstOrThrow();
  const seq = (last ?? 0) + 1;
  await work.db.insertInto("noteUpdates").values({ workspaceId, seq, userId, receivedAt: work.now, content }).execute();
  work.signal("workspaceChanged", workspaceId);
  work.signal("roomChanged", workspaceId, "notes");
  return seq;
}

export async function notesRevision(db: Database, workspaceId: WorkspaceId): Promise<Id | null> {
  const workspace = db.selectFrom("workspaces").select("notesRevision").where("id", "=", workspaceId);
  return (await workspace.executeTakeFirstOrThrow()).notesRevision;
}
