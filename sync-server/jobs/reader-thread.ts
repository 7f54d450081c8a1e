import { parentPort, workerData } from "node:worker_threads";
import { readFile } from "#shared/readers/read-file.ts";
import { type Reading, UnreadableFile } from "#shared/readers/reading.ts";

export type ThreadAnswer = { reading: Reading } | { problem: string };

async function answer(bytes: Uint8Array): Promise<ThreadAnswer> {
  try {
    return { reading: await readFile(bytes) };
  } catch (error) {
    if (error instanceof UnreadableFile) return { problem: error.message };
    throw error;
  }
}

parentPort?.postMessage(await answer(workerData));
