import { join } from "node:path";
import { FileStore } from "../storage/file-store.ts";
import { readDatabase } from "../storage/read-only.ts";
import type { Database } from "../storage/schema.ts";
import { checkChain } from "./chain.ts";
import { checkDatabase } from "./database.ts";
import { checkFiles } from "./files.ts";
import { orFailure } from "./findings.ts";
import { checkRows, checkSequence } from "./log.ts";

async function* checkWorkspaces(db: Database, files: FileStore): AsyncGenerator<string> {
  for (const workspace of await db.selectFrom("workspaces").selectAll().orderBy("createdAt").execute()) {
    const { id, name, head } = workspace;
    const checks = {
      "The audit trail": checkChain(db, id, workspace),
      "The log": checkSequence(db, id, head),
      "The log’s changes": checkRows(db, id),
      "The list of files": checkFiles(db, id, files),
    };
    for (const [subject, findings] of Object.entries(checks))
      for await (const finding of orFailure(subject, findings)) yield `${name} (${id}): ${finding}`;
  }
}

/** Reports each thing that is wrong with a data folder, as it is found. */
export function verify(dataFolder: string, report: (finding: string) => void): Promise<void> {
  const files = new FileStore(join(dataFolder, "files"));
  return readDatabase(dataFolder, async (db) => {
    for (const findings of [checkDatabase(db), checkWorkspaces(db, files)])
      for await (const finding of orFailure("The database", findings)) report(finding);
  });
}
