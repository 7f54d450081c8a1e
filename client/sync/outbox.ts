import type { IDBPTransaction } from "idb";
import type { FileAddress } from "#shared/files/holders.ts";
import type { CommandId, WorkspaceId } from "#shared/values/id.ts";
import {
  type AttentionItem,
  type Facts,
  type OutboxDatabase,
  type OutboxSchema,
  openOutboxDatabase,
  type QueuedCommand,
  type QueuedFile,
  type QueuedNote,
} from "./outbox-schema.ts";

const STORES = ["commands", "files", "notes", "attention", "facts"] as const;
type Write = IDBPTransaction<OutboxSchema, typeof STORES, "readwrite">;

export interface Submission extends Pick<QueuedCommand, "workspaceId" | "envelope" | "dropsFile"> {
  file?: Pick<QueuedFile, "address" | "name" | "content">;
}

export interface Contents {
  commands: QueuedCommand[];
  files: QueuedFile[];
  notes: QueuedNote[];
  attention: AttentionItem[];
}

export interface Tally {
  waiting: number;
  attention: number;
}

export function isFileAt(file: QueuedFile, workspaceId: WorkspaceId, address: FileAddress | undefined): boolean {
  return file.workspaceId === workspaceId && file.address.holder === address?.holder && file.address.id === address.id;
}

/**
 * One user's unsent work: the only local data that cannot be fetched again. Any tab may add to it.
 * Each write is one transaction, and is on disk when its promise resolves.
 */
export class Outbox {
  readonly #db: OutboxDatabase;
  readonly #onChange: () => void;

  private constructor(db: OutboxDatabase, onChange: () => void) {
    this.#db = db;
    this.#onChange = onChange;
  }

  static async open(name: string, onChange: () => void = () => {}): Promise<Outbox> {
    return new Outbox(await openOutboxDatabase(name), onChange);
  }

  close(): void {
    this.#db.close();
  }

  /** All or none. `resolves` names an attention item that these commands deal with. */
  add(submissions: readonly Submission[], resolves?: string): Promise<void> {
    return this.#write(async (tx) => {
      for (const { file, ...command } of submissions) {
        // The store gives it its position.
        await tx.objectStore("commands").add(command as QueuedCommand);
        const owner = { commandId: command.envelope.id, workspaceId: command.workspaceId };
        if (file) await tx.objectStore("files").put({ ...file, ...owner, state: "held" });
      }
      if (resolves) await tx.objectStore("attention").delete(resolves);
    });
  }

  commandsAfter(position: number): Promise<QueuedCommand[]> {
    return this.#db.getAll("commands", IDBKeyRange.lowerBound(position, true));
  }

  update(commands: readonly QueuedCommand[]): Promise<void> {
    return this.#write(async (tx) => {
      await Promise.all(commands.map((command) => tx.objectStore("commands").put(command)));
    });
  }

  /** A command leaves the queue in the same transaction in which its problems reach the attention list. */
  settle(settled: readonly { command: QueuedCommand; items: AttentionItem[] }[]): Promise<void> {
    return this.#write(async (tx) => {
      const files = tx.objectStore("files");
      for (const { command, items } of settled) {
        await tx.objectStore("commands").delete(command.position);
        for (const item of items) await tx.objectStore("attention").put(item);
        const file = await files.get(command.envelope.id);
        if (file?.state === "held")
          await files.put({ ...file, state: items.some((item) => item.fileOf) ? "refused" : "ready" });
        if (!command.dropsFile || items.length > 0) continue;
        for (const other of await files.getAll()) {
          const dropped = other.state === "ready" && isFileAt(other, command.workspaceId, command.dropsFile);
          if (dropped) await files.delete(other.commandId);
        }
      }
    });
  }

  files(): Promise<QueuedFile[]> {
    return this.#db.getAll("files");
  }

  /** With an item, the file was refused and is kept. */
  settleFile(commandId: CommandId, item?: AttentionItem): Promise<void> {
    return this.#write(async (tx) => {
      const files = tx.objectStore("files");
      const file = await files.get(commandId);
      if (!file || !item) return files.delete(commandId);
      await files.put({ ...file, state: "refused" });
      await tx.objectStore("attention").put(item);
    });
  }

  notes(): Promise<QueuedNote[]> {
    return this.#db.getAll("notes");
  }

  amendNote(workspaceId: WorkspaceId, key: string, amend: (queued?: QueuedNote) => QueuedNote): Promise<void> {
    return this.#write(async (tx) => {
      const notes = tx.objectStore("notes");
      await notes.put(amend(await notes.get([workspaceId, key])));
    });
  }

  /** A note that was edited again meanwhile stays queued. With an item, the note was refused. */
  settleNotes(settled: readonly { note: QueuedNote; item?: AttentionItem }[]): Promise<void> {
    return this.#write(async (tx) => {
      const notes = tx.objectStore("notes");
      for (const { note, item } of settled) {
        if ((await notes.get([note.workspaceId, note.key]))?.stamp !== note.stamp) continue;
        await notes.delete([note.workspaceId, note.key]);
        if (item) await tx.objectStore("attention").put(item);
      }
    });
  }

  attention(): Promise<AttentionItem[]> {
    return this.#db.getAll("attention");
  }

  dismiss(items: readonly AttentionItem[]): Promise<void> {
    return this.#write(async (tx) => {
      for (const { id, fileOf } of items) {
        await tx.objectStore("attention").delete(id);
        if (fileOf) await tx.objectStore("files").delete(fileOf);
      }
    });
  }

  async facts(): Promise<Facts> {
    return (await this.#db.get("facts", "facts")) ?? {};
  }

  amendFacts(amend: (facts: Facts) => Facts): Promise<void> {
    return this.#write(async (tx) => {
      const facts = tx.objectStore("facts");
      await facts.put(amend((await facts.get("facts")) ?? {}), "facts");
    });
  }

  async contents(): Promise<Contents> {
    const tx = this.#db.transaction(STORES);
    return {
      commands: await tx.objectStore("commands").getAll(),
      files: await tx.objectStore("files").getAll(),
      notes: await tx.objectStore("notes").getAll(),
      attention: await tx.objectStore("attention").getAll(),
    };
  }

  async tally(): Promise<Tally> {
    const tx = this.#db.transaction(STORES);
    const files = await tx.objectStore("files").index("state").count("ready");
    const waiting = (await tx.objectStore("commands").count()) + (await tx.objectStore("notes").count()) + files;
    return { waiting, attention: await tx.objectStore("attention").count() };
  }

  async #write(work: (tx: Write) => Promise<void>): Promise<void> {
    const tx = this.#db.transaction(STORES, "readwrite", { durability: "strict" });
    const done = work(tx).catch((error: unknown) => {
      // A failed request aborts the transaction by itself, but an exception between requests would let half of it commit.
      if (!tx.error) tx.abort();
      throw error;
    });
    await Promise.all([done, tx.done]);
    this.#onChange();
  }
}
