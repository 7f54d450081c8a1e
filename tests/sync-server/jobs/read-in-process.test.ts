import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { type ProcessReaderOptions, processReader } from "#server/jobs/read-in-process.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { eventually } from "#tests/support/eventually.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

/** Does what the file says, and answers with its process id. */
const SCRIPT = `process.on("message", (bytes) => {
  const order = Buffer.from(bytes).toString();
  if (order.startsWith("SIG")) return process.kill(process.pid, order);
  while (order === "hang");
  process.send(order === "bad" ? { problem: "Bad file." } : { reading: { warnings: [order, process.pid] } });
});`;

function reader(options: Partial<ProcessReaderOptions> = {}) {
  const path = join(temporaryFolder(), "reader.mjs");
  writeFileSync(path, SCRIPT);
  const failures: unknown[] = [];
  const read = processReader({ script: pathToFileURL(path), onFailure: (error) => failures.push(error), ...options });
  return { failures, read: async (order: string) => (await read(Buffer.from(order))).warnings };
}

test("files take turns in one process, which outlives a bad one", async () => {
  const { read, failures } = reader();
  const [first, problem, last] = await Promise.all([read("a"), read("bad").catch(String), read("b")]);
  expect([first[0], problem, last, failures]).toEqual(["a", "Error: Bad file.", ["b", first[1]], []]);
});

test("a crash costs one file, and the next is read", async () => {
  const { read, failures } = reader();
  await expect(read("SIGKILL")).rejects.toThrow(UnreadableFile);
  expect(String(failures)).toContain("SIGKILL");
  expect(await read("next")).toContain("next");
});

test("a file that takes too long is given up", async () => {
  const { read, failures } = reader({ timeLimitMs: 100 });
  await expect(read("hang")).rejects.toThrow("took too long");
  expect(String(failures)).toContain("out of time");
});

test("a shutdown is not blamed on the file", async () => {
  await expect(reader().read("SIGTERM")).rejects.toSatisfy((error) => !(error instanceof UnreadableFile));
});

test("an idle process is ended, and another starts when needed", async () => {
  const { read } = reader({ idleMs: 1 });
  const [, pid] = await read("a");
  const isRunning = () => {
    try {
      return process.kill(Number(pid), 0);
    } catch {
      return false;
    }
  };
  await eventually(isRunning).toBe(false);
  expect(await read("b")).toContain("b");
});
