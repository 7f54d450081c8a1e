import { type Reading, UnreadableFile } from "#shared/readers/reading.ts";
import { readAnyFile } from "../reading/read-any-file.ts";
import { watchMemory } from "./memory-watch.ts";

/** A problem lies in the file and is told to the person. A failure lies in the reader and is for the log. */
export type ReaderAnswer = { reading: Reading } | { problem: string } | { failure: unknown };

async function answer(bytes: Uint8Array): Promise<ReaderAnswer> {
  try {
    return { reading: await readAnyFile(bytes) };
  } catch (error) {
    return error instanceof UnreadableFile ? { problem: error.message } : { failure: error };
  }
}

watchMemory(Number(process.argv[2]));
process.on("message", async (bytes: Uint8Array) => process.send?.(await answer(bytes)));
process.on("disconnect", () => process.exit());
