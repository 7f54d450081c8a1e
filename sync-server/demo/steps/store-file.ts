import { createHash } from "node:crypto";
import type { FileFacts } from "#shared/files/file.ts";
import { readFile } from "#shared/readers/read-file.ts";
import type { Reading } from "#shared/readers/reading.ts";
import type { FileStore } from "../../storage/file-store.ts";
import { ublFile } from "../formats/ubl.ts";
import type { MadeUpInvoice } from "../year/invoices.ts";

export interface StoredFile<Kind extends Reading["kind"]> {
  file: FileFacts;
  reading: Extract<Reading, { kind: Kind }>;
}

export async function storeBytes(files: FileStore, fileName: string, bytes: Uint8Array): Promise<FileFacts> {
  const file = { sha256: createHash("sha256").update(bytes).digest("hex"), fileName, fileBytes: bytes.length };
  await files.put(file, [bytes]);
  return file;
}

/** A warning means that the made-up file is wrong, so it throws. */
async function readAs<Kind extends Reading["kind"]>(
  kind: Kind,
  fileName: string,
  bytes: Uint8Array,
): Promise<StoredFile<Kind>["reading"]> {
  const isExpected = (read: Reading): read is StoredFile<Kind>["reading"] => read.kind === kind;
  const reading = await readFile(bytes);
  if (reading.warnings.length > 0) throw new Error(`${fileName} is faulty: ${reading.warnings.join(" ")}`);
  if (!isExpected(reading)) throw new Error(`${fileName} was read as another kind of file.`);
  return reading;
}

/** Stores a made-up file and has the app read it. */
export async function storeFile<Kind extends Reading["kind"]>(
  files: FileStore,
  kind: Kind,
  fileName: string,
  bytes: Uint8Array,
): Promise<StoredFile<Kind>> {
  const reading = await readAs(kind, fileName, bytes);
  return { file: await storeBytes(files, fileName, bytes), reading };
}

/** Stores a picture of an invoice. The reading is that of its e-invoice, since reading pages would take seconds each. */
export async function storePaper(
  files: FileStore,
  fileName: string,
  bytes: Uint8Array,
  invoice: MadeUpInvoice,
): Promise<StoredFile<"invoice">> {
  const reading = await readAs("invoice", fileName, ublFile(invoice));
  return { file: await storeBytes(files, fileName, bytes), reading };
}
