import { Command } from "commander";
import { oneLine } from "#shared/values/text.ts";
import { readDatabase } from "../storage/open-storage.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export function workspacesCommand(): Command {
  return withStorageOptions(new Command("workspaces"))
    .description("print each workspace's id and name, separated by a tab, the oldest first")
    .action(async (options: StorageOptions) => {
      const workspaces = await readDatabase(storageFrom(options), (db) =>
        db.selectFrom("workspaces").select(["id", "name"]).orderBy("createdAt").orderBy("id").execute(),
      );
      for (const { id, name } of workspaces) console.log(`${id}\t${oneLine(name)}`);
    });
}
