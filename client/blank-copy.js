// An empty copy of the books, made at build time. Starting from it spares each device initdb, the migrations and 600 files.
import { createHash } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { runnerImport } from "vite";

/** @typedef {{ migrateBlank(pg: PGlite): Promise<unknown> }} Schema */

/**
 * @param {Schema} schema
 * @returns {Promise<Buffer>} A gzipped tar of the data folder.
 */
async function makeBlankCopy({ migrateBlank }) {
  const pg = await PGlite.create({ startParams: [...PGlite.defaultStartParams, "-c", "wal_recycle=off"] });
  // The templates are two thirds of the files, and a browser opens every file at every start.
  await pg.exec("update pg_database set datistemplate = false");
  for (const template of ["template0", "template1"]) await pg.exec(`drop database ${template}`);
  await migrateBlank(pg);
  // The log so far is of no use, and would be most of the download.
  for (const statement of ["select pg_switch_wal()", "checkpoint"]) await pg.exec(statement);
  // PostgreSQL does without the catalogues' maps of free space and visibility, which are another 80 files.
  const { FS } = pg.Module;
  const { rows } = await pg.query(`
    select current_setting('data_directory') || '/' || pg_relation_filepath(oid) || '_' || fork as path
    from pg_class, unnest(array['fsm', 'vm']) as fork where pg_relation_size(oid, fork) > 0`);
  for (const { path } of rows) FS.unlink(path);
  const archive = await pg.dumpDataDir("gzip");
  await pg.close();
  return Buffer.from(await archive.arrayBuffer());
}

/**
 * Made again only when something that goes into it has changed.
 * @param {string} cacheFolder
 * @param {string} pgliteVersion
 * @returns {Promise<{ name: string, content: Buffer }>}
 */
export async function blankCopy(cacheFolder, pgliteVersion) {
  const source = join(import.meta.dirname, "copy/migrate-blank.ts");
  const { module, dependencies } = await runnerImport(source, { logLevel: "error" });
  const recipe = createHash("sha256").update(pgliteVersion).update(makeBlankCopy.toString());
  for (const path of dependencies.toSorted()) recipe.update(await readFile(path));
  const name = `blank-copy-${recipe.digest("hex").slice(0, 16)}.data`;
  const path = join(cacheFolder, name);
  const known = await readFile(path).catch(() => null);
  if (known) return { name, content: known };
  const content = await makeBlankCopy(/** @type {Schema} */ (module));
  await mkdir(cacheFolder, { recursive: true });
  await writeFile(`${path}.${process.pid}`, content);
  await rename(`${path}.${process.pid}`, path);
  return { name, content };
}
