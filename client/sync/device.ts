import type { Account } from "#shared/access/account.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { CommandId, UserId, WorkspaceId } from "#shared/values/id.ts";
import { EnginePort } from "./engine-port.ts";
import { Observable } from "./observable.ts";
import { Outbox, type Tally } from "./outbox.ts";
import type { Restore } from "./outbox-schema.ts";
import { outboxName } from "./storage-names.ts";
import type { Transfer } from "./transfers.ts";

const NO_ROOM = "This device has no room left, so this was not saved. Free some space and try again.";

/** Chromium reports a disk that fills up under a file as a failure "to write blobs". */
function isOutOfRoom(error: unknown): boolean {
  return error instanceof DOMException && (error.name === "QuotaExceededError" || /write blobs/.test(error.message));
}

/** What one tab holds for the signed-in user. */
export interface Device {
  userId: UserId;
  outbox: Outbox;
  engine: EnginePort;
  engineTrouble: Observable<string | null>;
  account: Observable<Account>;
  tally: Observable<Tally>;
  restore: Observable<Restore | undefined>;
  /** How far each file has got that has been tried while this tab was open, by the command that makes its row. */
  transfers: Observable<Record<CommandId, Transfer>>;
  /** Writes to the outbox that have begun and are not yet on disk. */
  saving: Observable<number>;
  /** Runs a write to the outbox. The tab warns before it closes meanwhile. */
  save(write: (outbox: Outbox) => Promise<void>): Promise<void>;
  /** Calls back whenever any tab, or the engine, has changed the outbox. */
  watchOutbox(listener: () => void): () => void;
  /** An opened workspace syncs first. A guest's syncs only once it has been opened. */
  markOpened(workspaceId: WorkspaceId): Promise<void>;
}

/** Null if this browser no longer holds the user's account. */
export async function openDevice(userId: UserId, engineTrouble: Device["engineTrouble"]): Promise<Device | null> {
  const engine = new EnginePort(userId);
  const transfers = new Observable<Record<CommandId, Transfer>>({});
  engine.listen((message) => {
    if (message.type === "transfer")
      transfers.set({ ...transfers.get(), [message.transfer.commandId]: message.transfer });
  });
  const watchers = new Set<() => void>();
  const notify = (): void => {
    for (const watcher of watchers) watcher();
  };
  const outbox = await Outbox.open(outboxName(userId), () => {
    engine.tell({ type: "outboxChanged" });
    notify();
  });
  const { account: stored, restore: lastRestore } = await outbox.facts();
  if (!stored) return null;

  const account = new Observable(stored);
  const tally = new Observable(await outbox.tally());
  const restore = new Observable(lastRestore);
  const saving = new Observable(0);
  const refresh = coalesce(async () => {
    tally.set(await outbox.tally());
    const facts = await outbox.facts();
    account.set(facts.account ?? stored);
    restore.set(facts.restore);
  });
  watchers.add(refresh);
  engine.listen((message) => (message.type === "outboxChanged" || message.type === "engineStarted") && notify());

  addEventListener("beforeunload", (event) => saving.get() > 0 && event.preventDefault());
  for (const change of ["online", "offline"]) addEventListener(change, () => engine.tell({ type: "reconnect" }));
  void navigator.storage.persist?.();

  return {
    userId,
    outbox,
    engine,
    engineTrouble,
    account,
    tally,
    restore,
    transfers,
    saving,
    async save(write) {
      saving.set(saving.get() + 1);
      try {
        await write(outbox);
        // So that "Up to date" cannot show between the save and its count.
        await refresh();
      } catch (error) {
        throw isOutOfRoom(error) ? new Error(NO_ROOM) : error;
      } finally {
        saving.set(saving.get() - 1);
      }
    },
    watchOutbox(listener) {
      watchers.add(listener);
      return () => watchers.delete(listener);
    },
    markOpened: (workspaceId) =>
      outbox.amendFacts((facts) => ({ ...facts, opened: [...new Set([workspaceId, ...(facts.opened ?? [])])] })),
  };
}
