import * as Y from "yjs";
import type { Problem } from "#shared/commands/problem.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { itemForNote } from "../sync/attention-items.ts";
import type { Outbox } from "../sync/outbox.ts";
import type { QueuedNote } from "../sync/outbox-schema.ts";

/** Yjs gives each tab's copy of the notes a number of its own. */
function writersOf({ update }: QueuedNote): number[] {
  return [...Y.parseUpdateMeta(update).to.keys()];
}

/**
 * The note edits in the outbox. A tab goes on typing until it hears of a refusal, and all that a writer types builds
 * on what it typed before, so those edits are refused as well.
 */
export class UnsentNotes {
  readonly #outbox: Outbox;
  readonly #refusedWriters = new Map<number, Problem>();

  constructor(outbox: Outbox) {
    this.#outbox = outbox;
  }

  /** Those that can still take effect. The others go to the attention list. */
  async of(workspaceId: WorkspaceId): Promise<QueuedNote[]> {
    const sound: QueuedNote[] = [];
    for (const note of await this.#queued(workspaceId)) {
      const [problem] = writersOf(note).flatMap((writer) => this.#refusedWriters.get(writer) ?? []);
      if (problem) await this.#setAside([note], problem);
      else sound.push(note);
    }
    return sound;
  }

  async refuse(workspaceId: WorkspaceId, problem: Problem): Promise<void> {
    const notes = await this.#queued(workspaceId);
    for (const writer of notes.flatMap(writersOf)) this.#refusedWriters.set(writer, problem);
    await this.#setAside(notes, problem);
  }

  async #queued(workspaceId: WorkspaceId): Promise<QueuedNote[]> {
    return (await this.#outbox.notes()).filter((note) => note.workspaceId === workspaceId);
  }

  #setAside(notes: readonly QueuedNote[], problem: Problem): Promise<void> {
    const now = new Date().toISOString();
    return this.#outbox.settleNotes(notes.map((note) => ({ note, item: itemForNote(note, problem, now) })));
  }
}
