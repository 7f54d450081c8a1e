import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

const MOUNT = ["--map-root-user", "--mount", "sh", "-c"];

/** Linux allows it to root, and to everyone where user namespaces are on. */
export const canMount = spawnSync("unshare", [...MOUNT, 'mount -t tmpfs tmpfs "$0"', tmpdir()]).status === 0;
export const NO_MOUNT = "A full disk needs Linux's `unshare --map-root-user --mount`, which does not work here.";

/** A real file system of a few megabytes. Only programs that are started `through` it can see it. */
export async function smallDisk(megabytes: number) {
  const folder = temporaryFolder();
  const script = `mount -t tmpfs -o size=${megabytes}m tmpfs "$0" && echo mounted && exec cat`;
  // The mount lasts as long as this process, which ends with its input, so even a killed test leaves nothing behind.
  const holder = spawn("unshare", [...MOUNT, script, folder], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void holder.stdin.end());
  await once(holder.stdout, "data");
  const fromOutside = (name: string) => join(`/proc/${holder.pid}/root`, folder, name);

  return {
    folder,
    fromOutside,
    through: ["nsenter", `--target=${holder.pid}`, "--user", "--mount", "--preserve-credentials"],
    /** To the last block. */
    fill() {
      try {
        appendFileSync(fromOutside("ballast"), Buffer.alloc(megabytes * 1024 * 1024 + 1));
      } catch (error) {
        if (error.code === "ENOSPC") return;
        throw error;
      }
      throw new Error("The disk did not fill up");
    },
    makeRoom: () => rmSync(fromOutside("ballast")),
  };
}
