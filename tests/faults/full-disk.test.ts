import { execFileSync } from "node:child_process";
import { appendFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { signIn } from "#shared/api/auth.ts";
import { ServerProcess } from "#tests/browser/support/server-process.ts";
import { PASSWORD, setUpLinkIn } from "#tests/soak/found-firm.ts";
import { Load } from "#tests/soak/load.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { canMount, NO_MOUNT, smallDisk } from "./small-disk.ts";

const BLOCK_BYTES = 4096;
const DAY_MS = 24 * 60 * 60 * 1000;

/** The built server under load, with its data folder and its log on a small disk. */
async function startOnSmallDisk({ skip }) {
  skip(!canMount, NO_MOUNT);
  const disk = await smallDisk(64);
  const logging = ["sh", "-c", 'exec "$@" 2>>"$0"', join(disk.folder, "log")];
  const server = new ServerProcess("serve", join(disk.folder, "data"), { through: [...disk.through, ...logging] });
  onTestFinished(() => server.kill());
  await server.start();
  const url = `http://127.0.0.1:${server.port}`;
  const load = await Load.start([url], setUpLinkIn(server.output));
  onTestFinished(() => load.end());
  await load.progress();

  function fill() {
    // Otherwise the log's last block would have room for a few more lines.
    const log = disk.fromOutside("log");
    appendFileSync(log, "\n".repeat(BLOCK_BYTES - (statSync(log).size % BLOCK_BYTES)));
    disk.fill();
  }

  function sql(text) {
    const driver = JSON.stringify(createRequire(import.meta.url).resolve("better-sqlite3"));
    const script = `require(${driver})(process.argv[1]).exec(process.argv[2])`;
    const [program, ...args] = [...disk.through, process.execPath, "-e", script];
    execFileSync(program, [...args, join(server.dataFolder, "counterfoil.sqlite"), text]);
  }

  return { disk, server, url, load, fill, sql };
}

test("a disk that fills up under load: nothing is falsely acknowledged, and work goes on once there is room", async (context) => {
  const { disk, server, load, fill } = await startOnSmallDisk(context);
  fill();
  const before = load.failures;
  const isHeldUp = () => Object.entries(load.failures).every(([kind, times]) => times >= before[kind] + 6);
  await load.until("commands, files and notes to be held up", isHeldUp);
  expect(server.isRunning).toBe(true);

  disk.makeRoom();
  await load.progress();
  await load.settle();
  // What is only in the server's memory does not count.
  await server.kill();
  await server.start();
  expect(await load.finish()).toEqual([]);
  expect(server.verify(disk.through)).toEqual([]);
});

test("with no room for a single write, everything can be read, and a write is refused with the cause", async (context) => {
  const { disk, server, url, load, fill, sql } = await startOnSmallDisk(context);
  // Enough for the notes to be due for a checkpoint, as the sessions are for their renewal.
  await load.until("many note edits", () => load.acknowledged.notes > 200);
  await load.settle();
  const inDays = (days) => new Date(Date.now() + days * DAY_MS).toISOString();
  sql(`update sessions set seenAt = '${inDays(-20)}', expiresAt = '${inDays(10)}'; pragma wal_checkpoint(truncate)`);
  fill();
  expect(await load.finish()).toEqual([]);

  const ada = { email: "ada@example.com", password: PASSWORD };
  const refusal = { status: 507, json: { error: expect.stringContaining("no room") } };
  expect(await new HttpClient({ url }).call(signIn, {}, ada)).toMatchObject(refusal);
  disk.makeRoom();
  expect(await new HttpClient({ url }).call(signIn, {}, ada)).toMatchObject({ status: 200 });

  await server.kill("SIGTERM");
  fill();
  server.options.through = disk.through;
  await expect(server.start()).rejects.toThrow(/disk .* is full/);
  disk.makeRoom();
  await server.start();
  expect(server.verify(disk.through)).toEqual([]);
});
