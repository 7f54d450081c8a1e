import { createHash } from "node:crypto";
import type { FileFacts } from "#shared/files/file.ts";
import { readFile } from "#shared/readers/read-file.ts";
import type { Reading } from "#shared/readers/reading.ts";
import type { FileStore } from "../../storage/file-store.ts";

export interface StoredFile<Kind extends Reading["kind"]> {
  file: FileFacts;
  reading: Extract<Reading, { kind: Kind }>;
}

export async function storeBytes(files: FileStore, fileName: string, bytes: Uint8Array): Promise<FileFacts> {
  const file = { sha256: createHash("sha256").update(bytes).digest("hex"), fileName, fileBytes: bytes.length };
  await files.put(file, [bytes]);
  return file;
}

/** Stores a made-up file and has the app read it. A warning means that the file is wrong, so it throws. */
export async function storeFile<Kind extends Reading["kind"]>(
  files: FileStore,
  kind: Kind,
  fileName: string,
  bytes: Uint8Array,
): Promise<StoredFile<Kind>> {
  const isExpected = (read: Reading): read is StoredFile<Kind>["reading"] => read.kind === kind;
  const reading = await readFile(bytes);
  if (reading.warnings.length > 0) throw new Error(`${fileName} is faulty: ${reading.warnings.join(" ")}`);
  if (!isExpected(reading)) throw new Error(`${fileName} was read as another kind of file.`);
  return { file: await storeBytes(files, fileName, bytes), reading };
}
