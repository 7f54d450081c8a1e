import * as Y from "yjs";
import type { Account } from "#shared/access/account.ts";
import { may, type Permission } from "#shared/access/policy.ts";
import { FORBIDDEN, type Problem } from "#shared/commands/problem.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { listStored } from "../sync/storage-names.ts";
import { UnsentNotes } from "./unsent-notes.ts";
import { type NotesOptions, WorkspaceNotes } from "./workspace-notes.ts";

function allows(account: Account | undefined, workspaceId: WorkspaceId, permission: Permission): boolean {
  return may(account?.workspaces.find(({ id }) => id === workspaceId)?.standing ?? null, permission);
}

/** Keeps the notes of all the user's workspaces in step with the server, whether or not any is on screen. */
export class NotesSync {
  readonly #options: NotesOptions;
  readonly #unsent: UnsentNotes;
  readonly #open = new Map<WorkspaceId, WorkspaceNotes>();

  constructor(options: NotesOptions) {
    this.#options = options;
    this.#unsent = new UnsentNotes(options.outbox);
  }

  get isCaughtUp(): boolean {
    return [...this.#open.values()].every((notes) => notes.announced === null);
  }

  async stateOf(workspaceId: WorkspaceId): Promise<Uint8Array> {
    const { account } = await this.#options.outbox.facts();
    if (!allows(account, workspaceId, "notes.read")) return Y.encodeStateAsUpdate(new Y.Doc());
    return this.#notesOf(workspaceId).state();
  }

  heardRevision(workspaceId: WorkspaceId, revision: string): Promise<void> {
    const notes = this.#notesOf(workspaceId);
    notes.announced = revision;
    return notes.sync();
  }

  async outboxChanged(): Promise<void> {
    const { outbox } = this.#options;
    const edited = new Set((await outbox.notes()).map((note) => note.workspaceId));
    const { account } = edited.size > 0 ? await outbox.facts() : {};
    for (const workspaceId of edited) {
      if (!allows(account, workspaceId, "notes.edit")) await this.#refuse(workspaceId, FORBIDDEN);
      // Not left to `sync`, which may be waiting for the network while other tabs wait for the edit.
      else await this.#notesOf(workspaceId).applyUnsent();
    }
    for (const [workspaceId, notes] of this.#open) if (edited.has(workspaceId) || notes.announced) void notes.sync();
  }

  /** Drops the notes that the user may no longer read. */
  async conformTo(account: Account): Promise<void> {
    for (const { kind, userId, detail: workspaceId } of await listStored()) {
      const isOwn = kind === "notes" && userId === account.user.id;
      if (isOwn && !allows(account, workspaceId, "notes.read")) await this.#forget(workspaceId);
    }
  }

  /** Yjs cannot take an edit back, so the refused text goes to the attention list and the notes are fetched afresh. */
  async #refuse(workspaceId: WorkspaceId, problem: Problem): Promise<void> {
    await this.#unsent.refuse(workspaceId, problem);
    await this.#forget(workspaceId);
    if (allows((await this.#options.outbox.facts()).account, workspaceId, "notes.read"))
      void this.heardRevision(workspaceId, "unknown");
  }

  async #forget(workspaceId: WorkspaceId): Promise<void> {
    await this.#open.get(workspaceId)?.close();
    for (const stored of await listStored()) {
      if (stored.userId === this.#options.userId && stored.detail === workspaceId) await stored.remove();
    }
    this.#open.delete(workspaceId);
    this.#options.onReset(workspaceId);
  }

  #notesOf(workspaceId: WorkspaceId): WorkspaceNotes {
    const notes =
      this.#open.get(workspaceId) ??
      new WorkspaceNotes(
        this.#options,
        workspaceId,
        this.#unsent,
        (problem) => void this.#refuse(workspaceId, problem),
      );
    this.#open.set(workspaceId, notes);
    return notes;
  }
}
