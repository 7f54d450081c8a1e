import * as Y from "yjs";
import { may } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import { decodeRoomMessage, encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { MAX_NOTES_BYTES } from "#shared/notes/rooms.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { transact } from "../sync/transact.ts";
import { loadNotes, notesRevision, storeNoteUpdate, updatesAfter } from "./note-store.ts";
import { type Broadcast, Expelled, type Room, SIGN_OF_LIFE, type Visitor } from "./room.ts";

interface Loaded {
  doc: Y.Doc;
  /** No less than the document's encoded size. */
  bytes: number;
}

function wellFormed<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch {
    throw new Expelled(CLOSE.malformed);
  }
}

/** The parts that wait for an earlier update. */
function waitingParts({ store }: Y.Doc): Buffer {
  return Buffer.concat([store.pendingStructs?.update, store.pendingDs].flatMap((part) => part ?? []));
}

/** Whether the update told the document anything. A part that waits for an earlier update counts too. */
function applyUpdate(doc: Y.Doc, update: Uint8Array): boolean {
  const waiting = waitingParts(doc);
  let changed = false;
  const notice = (): void => {
    changed = true;
  };
  doc.on("update", notice);
  Y.applyUpdate(doc, update);
  doc.off("update", notice);
  return changed || !waitingParts(doc).equals(waiting);
}

/** A workspace's notes. They are in memory only while someone is in the room. */
export class NotesRoom implements Room {
  readonly #core: Core;
  readonly #workspaceId: WorkspaceId;
  readonly #broadcast: Broadcast;
  #loaded: Loaded | null = null;
  /** The last stored update that has been passed on. */
  #seq: number | undefined;

  constructor(core: Core, workspaceId: WorkspaceId, broadcast: Broadcast) {
    this.#core = core;
    this.#workspaceId = workspaceId;
    this.#broadcast = broadcast;
  }

  async enter({ peer }: Visitor, standing: Standing): Promise<void> {
    if (!may(standing, "notes.edit")) return;
    const { doc } = await this.#load();
    peer.send(encodeRoomMessage({ type: "stateVector", content: Y.encodeStateVector(doc) }));
  }

  async receive(visitor: Visitor, standing: Standing, bytes: Uint8Array): Promise<void> {
    if (bytes.length > MAX_NOTES_BYTES) throw new Expelled(CLOSE.tooLarge);
    const message = decodeRoomMessage(bytes);
    switch (message?.type) {
      case "stateVector": {
        await this.catchUp();
        const { doc } = await this.#load();
        const content = wellFormed(() => Y.encodeStateAsUpdate(doc, message.content));
        return visitor.peer.send(encodeRoomMessage({ type: "missing", content }));
      }
      // The handshake's answer can carry edits just as an update can, so both pass the same checks.
      case "missing":
      case "update":
        if (!may(standing, "notes.edit")) throw new Expelled(CLOSE.forbidden);
        return this.#accept(visitor, message.content);
      case "flush": {
        const revision = (await notesRevision(this.#core.db, this.#workspaceId)) ?? "";
        // The visitor takes the revision to mean that it has been sent all up to there.
        await this.catchUp();
        return visitor.peer.send(encodeRoomMessage({ type: "flush", revision }));
      }
      case "awareness":
        return visitor.peer.send(SIGN_OF_LIFE);
      default:
        throw new Expelled(CLOSE.malformed);
    }
  }

  async leave(): Promise<void> {}

  async catchUp(own?: { seq: number; visitor: Visitor }): Promise<void> {
    if (this.#seq === undefined) return;
    for (const { seq, content } of await updatesAfter(this.#core.db, this.#workspaceId, this.#seq)) {
      const sender = seq === own?.seq ? own.visitor : undefined;
      if (this.#loaded && !sender) {
        Y.applyUpdate(this.#loaded.doc, content);
        this.#loaded.bytes += content.length;
      }
      await this.#broadcast(encodeRoomMessage({ type: "update", content }), sender);
      this.#seq = seq;
    }
  }

  async #accept(visitor: Visitor, update: Uint8Array): Promise<void> {
    const loaded = await this.#load();
    // Yjs cannot undo an update. Unless this one is stored, the document is read from the database again.
    this.#loaded = null;
    if (!wellFormed(() => applyUpdate(loaded.doc, update))) {
      this.#loaded = loaded;
      return;
    }
    loaded.bytes += update.length;
    if (loaded.bytes > MAX_NOTES_BYTES) loaded.bytes = Y.encodeStateAsUpdate(loaded.doc).length;
    if (loaded.bytes > MAX_NOTES_BYTES) throw new Expelled(CLOSE.tooLarge);
    const id = this.#workspaceId;
    const seq = await transact(this.#core, (work) => storeNoteUpdate(work, id, visitor.userId, update), [id]);
    this.#loaded = loaded;
    await this.catchUp({ seq, visitor });
  }

  async #load(): Promise<Loaded> {
    if (!this.#loaded) {
      const { doc, seq } = await loadNotes(this.#core.db, this.#workspaceId);
      this.#seq ??= seq;
      this.#loaded = { doc, bytes: Y.encodeStateAsUpdate(doc).length };
    }
    return this.#loaded;
  }
}
