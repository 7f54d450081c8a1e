import { IndexeddbPersistence } from "y-indexeddb";
import * as Y from "yjs";
import type { Problem } from "#shared/commands/problem.ts";
import { MAX_NOTES_BYTES, roomAddress } from "#shared/notes/rooms.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Outbox } from "../sync/outbox.ts";
import type { QueuedNote } from "../sync/outbox-schema.ts";
import { notesName } from "../sync/storage-names.ts";
import { NotesChannel } from "./notes-channel.ts";
import type { UnsentNotes } from "./unsent-notes.ts";

/** The socket stays open this long after the last edit, then gives the server its memory back. */
const LINGER_MS = 20_000;

const REFUSALS: Record<number, Problem> = {
  [CLOSE.tooLarge]: {
    code: "refused",
    reason: `This workspace's notes have reached their size limit of ${MAX_NOTES_BYTES / 1024 / 1024} MB.`,
  },
  [CLOSE.malformed]: { code: "fault", reason: "The server could not read this note." },
};

const BASELESS: Problem = { code: "refused", reason: "This continues a text that the server does not have." };

/** Yjs keeps an edit that continues one it lacks, and never shows it. */
function shows(doc: Y.Doc, { update }: QueuedNote): boolean {
  return [...Y.parseUpdateMeta(update).to].every(([writer, clock]) => clock <= Y.getState(doc.store, writer));
}

export interface NotesOptions {
  userId: UserId;
  outbox: Outbox;
  isOnline(): boolean;
  onUpdate(workspaceId: WorkspaceId, update: Uint8Array): void;
  /** The notes were dropped, so any tab's copy of them is void. */
  onReset(workspaceId: WorkspaceId): void;
  onCaughtUp(): void;
}

/** One workspace's notes on this device. y-indexeddb keeps them for reading offline; unsent edits are in the outbox too. */
export class WorkspaceNotes {
  readonly #options: NotesOptions;
  readonly #workspaceId: WorkspaceId;
  readonly #unsent: UnsentNotes;
  readonly #onRefused: (problem: Problem) => void;
  readonly #doc = new Y.Doc();
  readonly #persistence: IndexeddbPersistence;
  #channel: NotesChannel | null = null;
  #linger: ReturnType<typeof setTimeout> | undefined;
  /** The server's revision, until this device is known to have it. */
  announced: string | null = null;

  constructor(
    options: NotesOptions,
    workspaceId: WorkspaceId,
    unsent: UnsentNotes,
    onRefused: (problem: Problem) => void,
  ) {
    this.#unsent = unsent;
    this.#options = options;
    this.#workspaceId = workspaceId;
    this.#onRefused = onRefused;
    this.#persistence = new IndexeddbPersistence(notesName(options.userId, workspaceId), this.#doc);
    this.#doc.on("update", (update: Uint8Array) => options.onUpdate(workspaceId, update));
  }

  async state(): Promise<Uint8Array> {
    await this.applyUnsent();
    return Y.encodeStateAsUpdate(this.#doc);
  }

  async applyUnsent(): Promise<QueuedNote[]> {
    await this.#persistence.whenSynced;
    const unsent = await this.#unsent.of(this.#workspaceId);
    for (const note of unsent) Y.applyUpdate(this.#doc, note.update);
    return unsent;
  }

  /** Exchanges edits with the server, if there are any on either side. */
  readonly sync = coalesce(async () => {
    const { userId, outbox, isOnline } = this.#options;
    const unsent = await this.applyUnsent();
    const { announced } = this;
    if (this.#doc.isDestroyed || !isOnline()) return;
    if (unsent.length > 0 || (announced && announced !== (await this.#persistence.get("revision")))) {
      if (!this.#channel || this.#channel.isSpent) {
        this.#channel = new NotesChannel(roomAddress(userId, this.#workspaceId, "notes"), this.#doc);
      }
      clearTimeout(this.#linger);
      const flushed = await this.#channel.flush(unsent.map((note) => note.update));
      if (this.#doc.isDestroyed) return;
      if ("closeCode" in flushed) {
        const problem = REFUSALS[flushed.closeCode ?? 0];
        return problem && this.#onRefused(problem);
      }
      this.#linger = setTimeout(() => this.#channel?.close(), LINGER_MS);
      await this.#persistence.set("revision", flushed.revision);
      // The document now has all that the server has, so what it does not show, nobody will ever see.
      const shown = unsent.filter((note) => shows(this.#doc, note));
      if (shown.length > 0) await outbox.settleNotes(shown.map((note) => ({ note })));
      if (shown.length < unsent.length) return this.#onRefused(BASELESS);
    }
    if (this.announced === announced) this.announced = null;
    this.#options.onCaughtUp();
  });

  async close(): Promise<void> {
    clearTimeout(this.#linger);
    this.#channel?.close();
    this.#doc.destroy();
    await this.#persistence.destroy();
  }
}
