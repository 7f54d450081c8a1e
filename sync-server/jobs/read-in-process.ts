import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { SerialQueue } from "#shared/sync/serial-queue.ts";
import { LoggableError } from "../logs/describe-error.ts";
import type { Reader } from "./read-document.ts";
import type { ReaderAnswer } from "./reader-process.ts";

export const TIME_LIMIT_MS = 300_000;
export const MEMORY_LIMIT_MB = 2000;
const IDLE_MS = 30_000;
const HEAP_LIMIT_MB = 1024;

/** How a process ends that has passed its heap's limit, or its own, or the machine's. */
const OUT_OF_MEMORY = ["SIGABRT", "SIGKILL"];

/** `why` is for the person who brought the file. */
type Outcome = ReaderAnswer | { failure: Error; why: string };

export interface ProcessReaderOptions {
  script: URL;
  onFailure: (error: unknown) => void;
  timeLimitMs?: number;
  idleMs?: number;
}

/**
 * Reads one file at a time in a child process, since a fault in native code would end a thread's whole process. The
 * child stays for the next file, and is ended when none comes: only that gives OCR's memory back.
 */
export function processReader(options: ProcessReaderOptions): Reader {
  const { script, onFailure, timeLimitMs = TIME_LIMIT_MS, idleMs = IDLE_MS } = options;
  let child: ChildProcess | undefined;
  let idle: NodeJS.Timeout | undefined;
  const queue = new SerialQueue();

  const stop = (): void => {
    child?.kill("SIGKILL");
    child = undefined;
  };

  const read: Reader = async (bytes) => {
    clearTimeout(idle);
    if (!child?.connected) child = start(script);
    const answer = await ask(child, bytes, timeLimitMs);
    idle = setTimeout(stop, idleMs).unref();
    if ("reading" in answer) return answer.reading;
    if ("problem" in answer) throw new UnreadableFile(answer.problem);
    stop();
    onFailure(answer.failure);
    throw new UnreadableFile(`Reading this file ${"why" in answer ? answer.why : "failed"}. It may be damaged.`);
  };

  return (bytes) => queue.run(() => read(bytes));
}

function start(script: URL): ChildProcess {
  const child = fork(script, [String(MEMORY_LIMIT_MB)], {
    execArgv: [`--max-old-space-size=${HEAP_LIMIT_MB}`],
    serialization: "advanced",
    // Decoders print their complaints, which may quote the file, and must reach neither the log nor `counterfoil read`.
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const kill = (): boolean => child.kill("SIGKILL");
  process.once("exit", kill);
  child.once("close", () => process.off("exit", kill));
  // Only a file that is being read keeps this process alive, through its time limit.
  child.unref();
  child.channel?.unref();
  return child;
}

/** Rejects if the file is not to blame, so that its job is tried again. */
async function ask(child: ChildProcess, bytes: Uint8Array, timeLimitMs: number): Promise<Outcome> {
  const settled = new AbortController();
  const { signal } = settled;
  try {
    // A failed send means that the child has ended, which its exit reports.
    if (child.connected) child.send(bytes, () => undefined);
    return await Promise.race([
      once(child, "message", { signal }).then(([answer]): ReaderAnswer => answer),
      once(child, "exit", { signal }).then(([code, cause]): Outcome => {
        if (cause === "SIGINT" || cause === "SIGTERM") throw new LoggableError("The reader was told to stop.");
        const why = OUT_OF_MEMORY.includes(cause)
          ? `took too much memory (the limit is ${MEMORY_LIMIT_MB / 1000} GB)`
          : "failed";
        return { failure: new LoggableError(`The reader ended with ${cause ?? `code ${code}`}.`), why };
      }),
      delay(
        timeLimitMs,
        {
          failure: new LoggableError("The reader ran out of time."),
          why: `took too long (the limit is ${timeLimitMs / 1000} seconds)`,
        },
        { signal },
      ),
    ]);
  } finally {
    settled.abort();
  }
}
