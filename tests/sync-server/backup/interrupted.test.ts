import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { canMount, NO_MOUNT } from "#tests/faults/small-disk.ts";
import { failure } from "#tests/support/command-line.ts";
import { eventually } from "#tests/support/eventually.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

const BIN = join(import.meta.dirname, "../../../dist/server/counterfoil.js");

function dataFolder() {
  const folder = temporaryFolder();
  cpSync(join(import.meta.dirname, "../../fixtures/format-1/data"), folder, { recursive: true });
  return folder;
}

/** A pipe that nobody writes to, which holds its reader for as long as the test needs. */
function stallAt(path) {
  rmSync(path, { force: true });
  execFileSync("mkfifo", [path]);
  return path;
}

async function interrupt(signal, folder, args) {
  const child = spawn(process.execPath, [BIN, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await eventually(() => readdirSync(folder)).not.toEqual([]);
  child.kill(signal);
  return { signal: (await once(child, "exit"))[1], left: readdirSync(folder) };
}

test("a backup that is told to stop leaves no copy of the database behind", async () => {
  const [data, out] = [dataFolder(), temporaryFolder()];
  stallAt(join(data, "links.key"));
  const args = ["backup", "--data", data, "--out", join(out, "firm.tar")];
  expect(await interrupt("SIGTERM", out, args)).toEqual({ signal: "SIGTERM", left: [] });
});

test("a restore that is told to stop leaves its folder empty", async () => {
  const [from, data] = [stallAt(join(temporaryFolder(), "firm.tar")), temporaryFolder()];
  const args = ["restore", "--from", from, "--data", data];
  expect(await interrupt("SIGINT", data, args)).toEqual({ signal: "SIGINT", left: [] });
});

test("a backup of a read-only folder says what it needs", ({ skip }) => {
  skip(!canMount, NO_MOUNT);
  const data = dataFolder();
  const readOnly = ["--map-root-user", "--mount", "sh", "-c", 'mount --bind -o ro "$0" "$0" && exec "$@"', data];
  const backup = [process.execPath, BIN, "backup", "--data", data, "--out", join(temporaryFolder(), "firm.tar")];
  expect(spawnSync("unshare", [...readOnly, ...backup], { encoding: "utf8" })).toMatchObject(
    failure("must be able to write in its folder"),
  );
});
