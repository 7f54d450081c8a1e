import { resolve } from "node:path";
import type { Command } from "commander";
import { bucketAddress } from "../storage/bucket-address.ts";
import type { StorageSettings } from "../storage/settings.ts";
import { setting } from "./setting.ts";

export type StorageOptions = Omit<StorageSettings, "dataFolder"> & { data: string };

export function withStorageOptions(command: Command): Command {
  return command
    .addOption(setting("--data <dir>", "the folder that holds the database and the files").makeOptionMandatory())
    .addOption(setting("--database-url <url>", "PostgreSQL in place of SQLite, as postgres://user:password@host/name"))
    .addOption(setting("--s3-url <url>", "with it, the bucket for the files, as https://key:secret@host/bucket"));
}

/** The URLs are not checked by commander, whose messages would repeat their secrets. */
export function storageFrom({ data, databaseUrl, s3Url }: StorageOptions): StorageSettings {
  // As from a shell variable that is not set. It would mean whichever folder the command is run in.
  if (!data) throw new Error("--data is empty. Name the data folder.");
  if (Boolean(databaseUrl) !== Boolean(s3Url))
    throw new Error("--database-url and --s3-url go together: every node needs both the database and the files.");
  if (databaseUrl && !(/^postgres(ql)?:\/\//.test(databaseUrl) && URL.canParse(databaseUrl)))
    throw new Error("The database URL must look like postgres://user:password@db.example.com/counterfoil.");
  if (s3Url) bucketAddress(s3Url);
  return { dataFolder: resolve(data), databaseUrl, s3Url };
}
