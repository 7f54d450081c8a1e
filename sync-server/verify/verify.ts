import type { FileStore } from "../storage/file-store.ts";
import { readDatabase } from "../storage/open-storage.ts";
import type { Database } from "../storage/schema.ts";
import type { StorageSettings } from "../storage/settings.ts";
import { checkChain } from "./chain.ts";
import { checkFiles } from "./files.ts";
import { orFailure } from "./findings.ts";
import { checkLog } from "./log.ts";

async function* checkWorkspaces(db: Database, files: FileStore): AsyncGenerator<string> {
  for (const workspace of await db.selectFrom("workspaces").selectAll().orderBy("createdAt").execute()) {
    const { id, name, head } = workspace;
    const checks = {
      "The audit trail": checkChain(db, id, workspace),
      "The log": checkLog(db, id, head),
      "The list of files": checkFiles(db, id, files),
    };
    for (const [subject, findings] of Object.entries(checks))
      for await (const finding of orFailure(subject, findings)) yield `${name} (${id}): ${finding}`;
  }
}

/** Reports each thing that is wrong with a firm's data, as it is found. */
export function verify(settings: StorageSettings, report: (finding: string) => void): Promise<void> {
  return readDatabase(settings, async (db, { files, findDamage }) => {
    async function* checkDatabase(): AsyncGenerator<string> {
      yield* await findDamage(db);
    }
    for (const findings of [checkDatabase(), checkWorkspaces(db, files)])
      for await (const finding of orFailure("The database", findings)) report(finding);
  });
}
