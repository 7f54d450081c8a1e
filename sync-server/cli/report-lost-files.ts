import { FILES_FOLDER } from "../storage/data-folder.ts";
import { placeOf } from "../storage/file-store.ts";
import type { LostFiles } from "../storage/lost-files.ts";

/** A lost file stops nothing, since the rest of the firm matters more. The exit code tells a script of it. */
export function reportLostFiles({ damaged, missing }: LostFiles): void {
  for (const sha256 of damaged) console.error(`error: ${FILES_FOLDER}/${placeOf(sha256)} does not match its hash.`);
  for (const sha256 of missing) console.error(`error: ${FILES_FOLDER}/${placeOf(sha256)} is missing.`);
  if (damaged.length + missing.length > 0) process.exitCode = 1;
}
