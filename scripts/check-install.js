// Installs the last commit outside the checkout, from `npm pack`'s tarball and from a git URL, and uses each install.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { localHeaders } from "./node-headers.js";

const checkout = join(import.meta.dirname, "..");
const folder = await mkdtemp(join(tmpdir(), "counterfoil-install-"));

/** @type {string[]} */
const downloads = [];
// It stands in for the hosts of better-sqlite3's binaries and of Node's headers.
const standIn = createServer((request, response) => {
  downloads.push(String(request.url));
  response.writeHead(404).end();
});
await once(standIn.listen(0, "127.0.0.1"), "listening");
const standInUrl = `http://127.0.0.1:${Object(standIn.address()).port}`;

const env = {
  ...localHeaders(),
  ...process.env,
  npm_config_better_sqlite3_binary_host: standInUrl,
  NODEJS_ORG_MIRROR: standInUrl,
  // Optimising SQLite would take most of the time.
  CFLAGS: "-O0",
  CXXFLAGS: "-O0",
};

/**
 * @param {string} program
 * @param {string[]} args
 */
async function run(program, args, cwd = folder) {
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

/**
 * @param {string} bin
 * @param {string} command
 * @param {string} data
 */
async function checkServer(bin, command, data) {
  const child = spawn(bin, [command, "--data", data, "--port", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  try {
    let url;
    for await (const said of child.stdout.iterator({ destroyOnReturn: false })) {
      url = /running at (\S+)/.exec(said)?.[1]?.replace("localhost", "127.0.0.1");
      if (url) break;
    }
    assert(url, `${command} did not start`);
    const script = /src="(\/assets\/[^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    assert(script, `${command} serves no app`);
    for (const path of [script, "/sw.js", "/healthz"])
      assert.equal((await fetch(url + path, { method: "HEAD" })).status, 200, path);
    assert.equal(Object(await (await fetch(`${url}/api/session`)).json()).demo, command === "demo");
  } finally {
    child.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

/** @param {string} modules */
async function packagesWithInstallScripts(modules) {
  const paths = await readdir(modules, { recursive: true });
  const names = [];
  for (const path of paths.filter((each) => /(^|node_modules\/)(@[^/]+\/)?[^/]+\/package\.json$/.test(each))) {
    const { name, scripts } = JSON.parse(await readFile(join(modules, path), "utf8"));
    if (scripts?.preinstall || scripts?.install || scripts?.postinstall) names.push(name);
  }
  return names;
}

/**
 * @param {string} name
 * @param {string[]} source
 */
async function checkInstall(name, source) {
  const prefix = join(folder, name);
  await run("npm", [
    "install",
    "--global",
    "--prefix",
    prefix,
    "--prefer-offline",
    "--allow-scripts=better-sqlite3,counterfoil",
    ...source,
  ]);
  assert.deepEqual(downloads, [], "The install asked for more than npm packages");
  assert.deepEqual(await packagesWithInstallScripts(join(prefix, "lib/node_modules")), ["better-sqlite3"]);

  const bin = join(prefix, "bin/counterfoil");
  for (const command of ["serve", "demo"]) await checkServer(bin, command, join(prefix, command));
  assert.match(
    await run(bin, ["read", join(checkout, "tests/fixtures/layout/en-us-receipt.heic")]),
    /Harbor Street Diner/,
  );
  console.log(`Installed from ${name}: serve, demo and OCR work.`);
}

try {
  const tarball = (await run("npm", ["pack", "--silent", "--pack-destination", folder], checkout)).trim();
  await checkInstall("tarball", [join(folder, tarball)]);
  await checkInstall("git", [
    "--install-links",
    `git+${pathToFileURL(checkout)}#${(await run("git", ["rev-parse", "HEAD"], checkout)).trim()}`,
  ]);
} finally {
  standIn.close();
  await rm(folder, { recursive: true, force: true });
}
