// An empty PGlite database, made once at build time. Starting from it spares each device initdb and 600 files.
import { createHash } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";

/** @returns {Promise<Buffer>} A gzipped tar of the data folder. */
async function makeBlankCopy() {
  const pg = await PGlite.create({ startParams: [...PGlite.defaultStartParams, "-c", "wal_recycle=off"] });
  // The templates are two thirds of the files, and a browser opens every file at every start.
  await pg.exec("update pg_database set datistemplate = false");
  for (const template of ["template0", "template1"]) await pg.exec(`drop database ${template}`);
  // The log so far is of no use, and would be most of the download.
  for (const statement of ["select pg_switch_wal()", "checkpoint"]) await pg.exec(statement);
  const archive = await pg.dumpDataDir("gzip");
  await pg.close();
  return Buffer.from(await archive.arrayBuffer());
}

/**
 * @param {string} cacheFolder
 * @param {string} pgliteVersion
 * @returns {Promise<Buffer>}
 */
export async function blankCopy(cacheFolder, pgliteVersion) {
  const recipe = createHash("sha256").update(pgliteVersion).update(makeBlankCopy.toString()).digest("hex");
  const path = join(cacheFolder, `blank-copy-${recipe}`);
  const known = await readFile(path).catch(() => null);
  if (known) return known;
  const archive = await makeBlankCopy();
  await mkdir(cacheFolder, { recursive: true });
  await writeFile(`${path}.${process.pid}`, archive);
  await rename(`${path}.${process.pid}`, path);
  return archive;
}
