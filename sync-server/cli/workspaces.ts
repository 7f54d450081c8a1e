import { Command } from "commander";
import { oneLine } from "#shared/exports/entries.ts";
import { readDatabase } from "../storage/read-only.ts";

export function workspacesCommand(): Command {
  return new Command("workspaces")
    .description("print each workspace's id and name, separated by a tab, the oldest first")
    .requiredOption("--data <dir>", "the server's data folder; the server may be running")
    .action(async ({ data }: { data: string }) => {
      const workspaces = await readDatabase(data, (db) =>
        db.selectFrom("workspaces").select(["id", "name"]).orderBy("createdAt").orderBy("id").execute(),
      );
      for (const { id, name } of workspaces) console.log(`${id}\t${oneLine(name)}`);
    });
}
