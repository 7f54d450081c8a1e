import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const WATCH = new URL("../../../sync-server/jobs/memory-watch.ts", import.meta.url);

function endOf(work: string) {
  const script = `import("${WATCH}").then(({ watchMemory }) => { watchMemory(400); ${work} })`;
  const { signal, status } = spawnSync(process.execPath, ["--import", "tsx", "--eval", script], { timeout: 100_000 });
  return signal ?? status;
}

test("a process that fills buffers and never yields is ended, and a modest one is left alone", () => {
  expect(endOf("globalThis.held = Buffer.alloc(450e6, 1); for (;;);")).toBe("SIGKILL");
  expect(endOf("setTimeout(() => {}, 300)")).toBe(0);
});
