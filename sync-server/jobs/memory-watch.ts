import { Worker } from "node:worker_threads";

const LOOK_EVERY_MS = 50;

// A thread of its own, since a decoder that runs away never returns to the event loop.
const WATCH = `setInterval(() => {
  if (process.memoryUsage.rss() > Number(process.argv.at(-1))) process.kill(process.pid, "SIGKILL");
}, ${LOOK_EVERY_MS});`;

/** Ends this process once it holds more than `maxMb`. V8's own limit leaves out buffers, WebAssembly and native code. */
export function watchMemory(maxMb: number): void {
  new Worker(WATCH, { eval: true, argv: [maxMb * 1024 * 1024] }).unref();
}
