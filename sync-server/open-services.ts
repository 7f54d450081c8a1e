import { EventEmitter } from "node:events";
import type { Logger } from "pino";
import { adoptKey, createLinks } from "./auth/links.ts";
import { createSessions } from "./auth/sessions.ts";
import { upgrade } from "./backup/upgrade.ts";
import type { Core, Signals } from "./core.ts";
import type { Services, Settings } from "./services.ts";
import { readFact } from "./storage/facts.ts";
import { checkIsCurrent, formatOf } from "./storage/formats.ts";
import type { Keys } from "./storage/keys.ts";
import { openStorage, withStorage } from "./storage/open-storage.ts";
import type { StorageSettings } from "./storage/settings.ts";
import type { Storage } from "./storage/storage.ts";

async function coreOver(storage: Storage, logger: Logger, now = (): Date => new Date()): Promise<Core> {
  const signals = new EventEmitter<Signals>();
  return { db: storage.db, cluster: await storage.joinCluster({ signals, logger }), signals, now, logger };
}

/** For an operator's command that writes beside a server. It migrates nothing. */
export function withCore<Result>(
  settings: StorageSettings,
  logger: Logger,
  use: (core: Core, keys: Keys) => Promise<Result>,
): Promise<Result> {
  return withStorage(settings, "write", async (storage) => {
    checkIsCurrent(await formatOf(storage.db));
    const keys = await storage.openKeys();
    const core = await coreOver(storage, logger);
    return use(core, keys).finally(() => core.cluster.leave());
  });
}

/** Opens a server's storage, making and migrating it as needed. */
export async function openServices(settings: Settings, logger: Logger, now?: Core["now"]): Promise<Services> {
  const storage = await openStorage(settings, "serve");
  const { db, files } = storage;
  try {
    const backup = await upgrade(storage, settings.dataFolder);
    if (backup) logger.info({ backup }, "The data was backed up, and updated to this release's format");
    if (settings.demo && settings.databaseUrl && (await readFact(db, "demo")) !== "ready")
      throw new Error("A demo is made in a folder. To try it on PostgreSQL, make it there and then move it.");
    const keys = await storage.openKeys();
    const links = createLinks(keys.links);
    await adoptKey(db, links);
    const core = await coreOver(storage, logger, now);
    const close = (): Promise<void> => core.cluster.leave().finally(() => db.destroy());
    return { ...core, settings, sessions: createSessions(core), links, files, keys, close };
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
