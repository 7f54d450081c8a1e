import { FILES_FOLDER } from "../storage/data-folder.ts";
import { placeOf } from "../storage/file-store.ts";

/** A damaged file stops nothing, since the rest of the firm matters more. The exit code tells a script of it. */
export function reportDamaged(digests: readonly string[]): void {
  for (const sha256 of digests) console.error(`error: ${FILES_FOLDER}/${placeOf(sha256)} does not match its hash.`);
  if (digests.length > 0) process.exitCode = 1;
}
