// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
// With --prepare it is npm's hook for `npm pack` and for an install from a git URL.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { localHeaders } from "./node-headers.js";

const SOURCES = ["shared", "client", "sync-server"];

// npm passes its settings down to a hook. Those of a global install or a dry run would leave the packages missing.
const env = {
  ...localHeaders(),
  ...process.env,
  npm_config_global: "false",
  npm_config_dry_run: "false",
  npm_config_allow_scripts: undefined,
};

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
  const { status } = spawnSync("npm", args, { stdio: ["inherit", 2, 2], env, shell: process.platform === "win32" });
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

const isHook = process.argv.includes("--prepare");
// `npm ci` calls the hook too, and whoever runs that builds afterwards if they need to.
if (isHook && process.env.npm_command === "ci") process.exit(0);

if (!isHook || !existsSync("node_modules/vite")) {
  runWhenChanged(["ci", "--include=dev"], ["package-lock.json"], "node_modules/.installed");
}
if (!process.argv.includes("--no-build")) {
  runWhenChanged(["run", "build"], ["package-lock.json", ...SOURCES.flatMap(filesIn)], "dist/.built");
}
