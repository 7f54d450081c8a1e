import * as Y from "yjs";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import type { Id, UserId, WorkspaceId } from "#shared/values/id.ts";
import { storeNoteUpdate } from "../../rooms/note-store.ts";
import type { Work } from "../../sync/transact.ts";
import type { Trade } from "../clients/client.ts";
import type { StatementFile } from "./import-statements.ts";

/** A trade's note goes on its latest payment. */
export async function writeNotes(
  work: Work,
  workspaceId: WorkspaceId,
  userId: UserId,
  statements: readonly StatementFile[],
): Promise<void> {
  const latest = new Map<Trade, Id>();
  for (const { id, pays } of statements.flatMap(({ booked }) => booked)) {
    if (pays && !pays.corrects) latest.set(pays.trade, id);
  }
  const doc = new Y.Doc();
  for (const [{ note }, id] of latest) if (note) doc.getText(transactionNoteKey(id)).insert(0, note);
  await storeNoteUpdate(work, workspaceId, userId, Y.encodeStateAsUpdate(doc));
}
