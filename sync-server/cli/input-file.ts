import { readFile, stat } from "node:fs/promises";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { checkFileSize } from "#shared/readers/source-file.ts";

const SYSTEM_CAUSES = new Map([
  ["ENOENT", "There is no such file."],
  ["ENOTDIR", "There is no such file."],
  ["EISDIR", "This is a folder, not a file. Name the files inside it."],
  ["EACCES", "You have no permission to read this file."],
  ["EPERM", "You have no permission to read this file."],
]);

/** A file named on the command line. One that is too large is refused before it is loaded. */
export async function readInput(file: string): Promise<Uint8Array> {
  checkFileSize((await stat(file)).size);
  return readFile(file);
}

export function causeOf(error: unknown): string {
  if (error instanceof UnreadableFile) return error.message;
  if (!(error instanceof Error)) throw error;
  return SYSTEM_CAUSES.get("code" in error ? String(error.code) : "") ?? `Reading failed: ${error.message}`;
}
