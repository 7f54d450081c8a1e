import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Logger } from "pino";
import { UnreadableFile } from "#shared/readers/reading.ts";
import type { Reader } from "./read-document.ts";
import type { ThreadAnswer } from "./reader-thread.ts";

const TIME_LIMIT_MS = 120_000;
const HEAP_LIMIT_MB = 1024;

/** Reads each file in a thread of its own, so that no file can stall or crash the server. */
export function threadReader(script: URL, logger: Logger): Reader {
  return async (bytes) => {
    const thread = new Worker(script, { workerData: bytes, resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB } });
    const answer = await once(thread, "message", { signal: AbortSignal.timeout(TIME_LIMIT_MS) }).then(
      ([message]): ThreadAnswer => message,
      (error: unknown): ThreadAnswer => {
        logger.error({ err: error }, "The reader failed on a file");
        return { problem: "Reading this file failed or took too long. It may be damaged." };
      },
    );
    await thread.terminate();
    if ("problem" in answer) throw new UnreadableFile(answer.problem);
    return answer.reading;
  };
}
