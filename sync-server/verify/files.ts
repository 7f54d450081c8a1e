import { FILE_HOLDERS } from "#shared/files/holders.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { sha256Schema, type WorkspaceId } from "#shared/values/id.ts";
import { FILES_FOLDER } from "../storage/data-folder.ts";
import { type FileStore, placeOf } from "../storage/file-store.ts";
import type { Database } from "../storage/schema.ts";
import { pagesOf } from "./pages.ts";

async function faultOf(files: FileStore, sha256: string): Promise<string | null> {
  if (!sha256Schema.safeParse(sha256).success) return "has no valid hash";
  try {
    const digest = await files.trueDigestOf(sha256);
    if (digest === null) return "is missing";
    return digest === sha256 ? null : "does not match its hash";
  } catch (error) {
    return `cannot be read: ${String(error)}`;
  }
}

export async function* checkFiles(db: Database, workspaceId: WorkspaceId, files: FileStore): AsyncGenerator<string> {
  for (const { table } of Object.values(FILE_HOLDERS)) {
    for await (const page of pagesOf(new SqlRows(db, workspaceId), table)) {
      for (const { sha256, fileName } of page.filter(({ fileArrived }) => fileArrived)) {
        const fault = await faultOf(files, sha256);
        if (fault) yield `The file “${fileName}” (${FILES_FOLDER}/${placeOf(sha256)}) ${fault}.`;
      }
    }
  }
}
