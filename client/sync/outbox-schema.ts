import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from "idb";
import type { Account } from "#shared/access/account.ts";
import type { Problem } from "#shared/commands/problem.ts";
import type { FileAddress } from "#shared/files/holders.ts";
import type { Envelope } from "#shared/sync/protocol.ts";
import type { CommandId, Id, WorkspaceId } from "#shared/values/id.ts";

export interface QueuedCommand {
  /** Its place in the queue. */
  position: number;
  workspaceId: WorkspaceId;
  envelope: Envelope;
  /** In words. Written down early, since the rows that it names may be gone when it is refused. */
  entered?: string[];
  /** A file that need not be sent any more once this command has taken effect. */
  dropsFile?: FileAddress;
}

export function envelopesOf(commands: readonly QueuedCommand[]): Envelope[] {
  return commands.map(({ envelope }) => envelope);
}

export interface QueuedFile {
  /** The command that makes its row. */
  commandId: CommandId;
  workspaceId: WorkspaceId;
  address: FileAddress;
  name: string;
  content: Blob;
  /** A file is ready to send once its command has taken effect. A refused one stays with its attention item. */
  state: "held" | "ready" | "refused";
}

/** All unsent edits of one note. */
export interface QueuedNote {
  workspaceId: WorkspaceId;
  key: string;
  update: Uint8Array;
  /** Changes with every edit, so that an acknowledgement clears only what was sent. */
  stamp: Id;
  subject: string;
  text: string;
}

/** Work that did not take effect. It stays until its author has dealt with it. */
export interface AttentionItem {
  id: string;
  workspaceId: WorkspaceId;
  title: string;
  madeAt: string;
  problem: Problem;
  entered: string[];
  /** Its input is kept only if all of the command was turned down. */
  command?: Pick<Envelope, "name" | "version"> & { input?: unknown };
  fileOf?: CommandId;
}

/** The server's latest return to a backup. It gives all workspaces one new epoch. */
export interface Restore {
  epoch: Id;
  backupMadeAt?: string;
  isSeen?: boolean;
}

export interface Facts {
  account?: Account;
  /** The last answers to requests for state that does not sync, by path. Dropped whenever the account changes. */
  remembered?: Record<string, unknown>;
  /** The most recently opened first. */
  opened?: WorkspaceId[];
  /** Of every earlier account, so that refused work can still name a workspace that is gone. */
  workspaceNames?: Record<WorkspaceId, string>;
  restore?: Restore;
}

export function withAccount(facts: Facts, account: Account): Facts {
  if (JSON.stringify(facts.account) === JSON.stringify(account)) return facts;
  const names = (facts.account?.workspaces ?? []).map(({ id, name }) => [id, name]);
  return {
    ...facts,
    account,
    remembered: {},
    workspaceNames: { ...facts.workspaceNames, ...Object.fromEntries(names) },
  };
}

export interface OutboxSchema extends DBSchema {
  commands: { key: number; value: QueuedCommand };
  files: { key: CommandId; value: QueuedFile; indexes: { state: QueuedFile["state"] } };
  notes: { key: [WorkspaceId, string]; value: QueuedNote };
  attention: { key: string; value: AttentionItem };
  facts: { key: "facts"; value: Facts };
}

export type OutboxDatabase = IDBPDatabase<OutboxSchema>;

type Upgrade = IDBPTransaction<OutboxSchema, StoreNames<OutboxSchema>[], "versionchange">;

/** Append only: migration n makes version n of the database. */
const MIGRATIONS: ((db: OutboxDatabase, tx: Upgrade) => void)[] = [
  (db) => {
    db.createObjectStore("commands", { keyPath: "position", autoIncrement: true });
    db.createObjectStore("files", { keyPath: "commandId" });
    db.createObjectStore("notes", { keyPath: ["workspaceId", "key"] });
    db.createObjectStore("attention", { keyPath: "id" });
    db.createObjectStore("facts");
  },
  (_, tx) => tx.objectStore("files").createIndex("state", "state"),
];

export async function openOutboxDatabase(name: string): Promise<OutboxDatabase> {
  const db = await openDB<OutboxSchema>(name, MIGRATIONS.length, {
    upgrade(upgrading, version, _, tx) {
      for (const migration of MIGRATIONS.slice(version)) migration(upgrading, tx);
    },
    // Another tab is upgrading or deleting it, and would wait for this one for ever.
    blocking: () => db.close(),
  });
  return db;
}
