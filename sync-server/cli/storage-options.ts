import { resolve } from "node:path";
import type { Command } from "commander";
import type { StorageSettings } from "../storage/settings.ts";
import { setting } from "./setting.ts";

export type StorageOptions = Omit<StorageSettings, "dataFolder"> & { data: string };

export function withStorageOptions(command: Command): Command {
  return command.addOption(
    setting("--data <dir>", "the folder that holds the database and the files").makeOptionMandatory(),
  );
}

export function storageFrom({ data }: StorageOptions): StorageSettings {
  return { dataFolder: resolve(data) };
}
