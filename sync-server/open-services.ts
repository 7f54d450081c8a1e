import { EventEmitter } from "node:events";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { adoptKey, createLinks } from "./auth/links.ts";
import { createSessions } from "./auth/sessions.ts";
import { ALONE } from "./cluster/cluster.ts";
import type { Core } from "./core.ts";
import type { Services, Settings } from "./services.ts";
import { FileStore } from "./storage/file-store.ts";
import { openKeys } from "./storage/keys.ts";
import { openDatabase } from "./storage/sqlite.ts";

export const DATABASE_FILE = "counterfoil.sqlite";

/** Opens a data folder's database, making and migrating it as needed. */
export async function openCore(dataFolder: string, logger: Logger, now = (): Date => new Date()): Promise<Core> {
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  return {
    db: await openDatabase(join(dataFolder, DATABASE_FILE)),
    cluster: ALONE,
    signals: new EventEmitter(),
    now,
    logger,
  };
}

export async function openServices(settings: Settings, logger: Logger, now?: Core["now"]): Promise<Services> {
  const core = await openCore(settings.dataFolder, logger, now);
  const files = new FileStore(join(settings.dataFolder, "files"));
  const keys = await openKeys(settings.dataFolder);
  const links = createLinks(keys.links);
  await adoptKey(core.db, links);
  return { ...core, settings, sessions: createSessions(core), links, files, keys, close: () => core.db.destroy() };
}
