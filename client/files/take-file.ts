import { bytesToHex } from "@noble/hashes/utils.js";
import { type FileFacts, MAX_FILE_BYTES } from "#shared/files/file.ts";
import { MAX_NAME_CHARS } from "#shared/values/text.ts";
import type { ReadResult } from "./reader-worker.ts";

export interface TakenFile {
  facts: FileFacts;
  content: Blob;
}

/** Copies the bytes, so that what is sent later does not depend on the file staying where it is. */
export async function takeFile(file: File): Promise<TakenFile> {
  if (file.size === 0) throw new Error("The file is empty.");
  if (file.size > MAX_FILE_BYTES) throw new Error(`The file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error("It could not be opened. If it is a folder, choose the files in it.");
  });
  const sha256 = bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
  const fileName = file.name.trim().slice(-MAX_NAME_CHARS).toWellFormed() || "Unnamed file";
  return { facts: { sha256, fileName, fileBytes: bytes.byteLength }, content: new Blob([bytes]) };
}

/** In a worker, since a large statement takes seconds. */
export function readOnDevice({ content }: TakenFile): Promise<ReadResult> {
  const worker = new Worker(new URL("./reader-worker.ts", import.meta.url), { type: "module" });
  return new Promise<ReadResult>((resolve) => {
    worker.onmessage = (event: MessageEvent<ReadResult>) => resolve(event.data);
    worker.onerror = () =>
      resolve({ kind: "unreadable", problem: "The reader could not be started. Reload the page and try again." });
    worker.postMessage(content);
  }).finally(() => worker.terminate());
}
