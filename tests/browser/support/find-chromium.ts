import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const INSTALLED_AT = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

function look() {
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  return [...onPath, ...INSTALLED_AT, chromium.executablePath()].find((path) => existsSync(path));
}

function fetchOne() {
  const run = (command, ...args) => spawnSync(command, args, { stdio: "inherit", shell: process.platform === "win32" });
  console.log("No Chromium or Chrome was found. Installing Chromium for the browser tests…");
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "chromium");
  }
  if (!look()) run("npx", "playwright-core", "install", "--no-shell", "chromium");
  return look();
}

export function findChromium() {
  const chosen = process.env.COUNTERFOIL_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`COUNTERFOIL_CHROMIUM names ${chosen}, which does not exist.`);
  const path = chosen || look() || fetchOne();
  if (path) return path;
  throw new Error(
    "The browser tests need Chromium or Chrome. Install one on the PATH, or set COUNTERFOIL_CHROMIUM to its executable.",
  );
}

export function setup() {
  process.env.COUNTERFOIL_CHROMIUM = findChromium();
}
