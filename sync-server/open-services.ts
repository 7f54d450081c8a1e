import { EventEmitter } from "node:events";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { createSessions } from "./auth/sessions.ts";
import type { Core } from "./core.ts";
import type { Services, Settings } from "./services.ts";
import { FileStore } from "./storage/file-store.ts";
import { openDatabase } from "./storage/sqlite.ts";

export const DATABASE_FILE = "counterfoil.sqlite";

/** Opens a data folder, making and migrating it as needed. */
export async function openServices(
  settings: Settings,
  logger: Logger,
  now = (): Date => new Date(),
): Promise<Services> {
  await mkdir(settings.dataFolder, { recursive: true, mode: 0o700 });
  const db = await openDatabase(join(settings.dataFolder, DATABASE_FILE));
  const core: Core = { db, signals: new EventEmitter(), now, logger };
  return {
    ...core,
    settings,
    sessions: createSessions(core),
    files: new FileStore(join(settings.dataFolder, "files")),
  };
}
