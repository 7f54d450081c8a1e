// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["shared", "client", "sync-server"];

/**
 * Runs npm unless `stamp` shows that it has run on these very files.
 * @param {string[]} args
 * @param {string[]} inputs
 * @param {string} stamp
 */
function runWhenChanged(args, inputs, stamp) {
  const hash = createHash("sha256").update(process.versions.modules);
  for (const path of inputs) hash.update(path).update(readFileSync(path));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  const { status } = spawnSync("npm", args, { stdio: "inherit", shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, digest);
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name),
  );
}

runWhenChanged(["ci", "--include=dev"], ["package-lock.json"], "node_modules/.installed");
if (!process.argv.includes("--no-build")) {
  runWhenChanged(["run", "build"], ["package-lock.json", ...SOURCES.flatMap(filesIn)], "dist/.built");
}
