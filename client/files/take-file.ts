import { bytesToHex } from "@noble/hashes/utils.js";
import { type FileFacts, MAX_FILE_BYTES } from "#shared/files/file.ts";
import { SerialQueue } from "#shared/sync/serial-queue.ts";
import { MAX_NAME_CHARS } from "#shared/values/text.ts";
import type { ReadResult } from "./reader-worker.ts";

/** A file that was chosen, or one inside a chosen archive. */
export interface Offered {
  label: string;
  open(): Promise<File>;
}

export interface TakenFile {
  facts: FileFacts;
  content: Blob;
}

export function bytesOf(content: Blob): Promise<ArrayBuffer> {
  return content.arrayBuffer().catch(() => {
    throw new Error("It could not be opened. If it is a folder, choose the files in it.");
  });
}

/** Copies the bytes, so that what is sent later does not depend on the file staying where it is. */
export async function takeFile(file: File): Promise<TakenFile> {
  if (file.size === 0) throw new Error("The file is empty.");
  if (file.size > MAX_FILE_BYTES) throw new Error(`The file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`);
  const bytes = await bytesOf(file);
  const sha256 = bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
  const fileName = file.name.trim().slice(-MAX_NAME_CHARS).toWellFormed() || "Unnamed file";
  return { facts: { sha256, fileName, fileBytes: bytes.byteLength }, content: new Blob([bytes]) };
}

export const READING_LIMIT_MS = 120_000;
const IDLE_MS = 5000;

const readings = new SerialQueue();
/** Kept from one file to the next, since starting it takes longer than reading most of them. */
let reader: Worker | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function stopReader(): void {
  reader?.terminate();
  reader = undefined;
}

function read(content: Blob): Promise<ReadResult> {
  reader ??= new Worker(new URL("./reader-worker.ts", import.meta.url), { type: "module" });
  const worker = reader;
  return new Promise<ReadResult>((resolve) => {
    const giveUp = (problem: string) => (): void => {
      stopReader();
      resolve({ kind: "unreadable", problem });
    };
    clearTimeout(timer);
    timer = setTimeout(
      giveUp(`Reading this file took too long (the limit is ${READING_LIMIT_MS / 1000} seconds). It may be damaged.`),
      READING_LIMIT_MS,
    );
    worker.onmessage = (event: MessageEvent<ReadResult>) => resolve(event.data);
    worker.onerror = giveUp("The reader could not be started. Reload the page and try again.");
    worker.postMessage(content);
  }).finally(() => {
    clearTimeout(timer);
    timer = setTimeout(stopReader, IDLE_MS);
  });
}

/** In a worker, since a large statement takes seconds. */
export function readOnDevice({ content }: TakenFile): Promise<ReadResult> {
  return readings.run(() => read(content));
}
