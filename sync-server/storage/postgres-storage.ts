import { mkdir } from "node:fs/promises";
import { lockForUpkeep, lockKeys, lockOutServers } from "../cluster/locks.ts";
import { joinPostgresCluster } from "../cluster/postgres-cluster.ts";
import { Bucket } from "./bucket.ts";
import { BucketStore } from "./bucket-store.ts";
import { copyTables, tablesOf } from "./copy-tables.ts";
import { formatOf, migrateAll } from "./formats.ts";
import { KEY_NAMES, keyFile, keysFrom } from "./keys.ts";
import { connectToPostgres } from "./postgres.ts";
import type { Database } from "./schema.ts";
import type { StorageSettings } from "./settings.ts";
import { withSqliteFile } from "./sqlite.ts";
import type { Purpose, Storage } from "./storage.ts";

function copyToSqlite(db: Database, path: string): Promise<void> {
  return withSqliteFile(path, async (copy) => {
    await migrateAll(copy, (await formatOf(db)).versions);
    await copy.transaction().execute(async (tx) => copyTables(await tablesOf(tx), db, tx));
  });
}

export async function holdsFirm(db: Database): Promise<boolean> {
  if ((await formatOf(db)).age === "empty") return false;
  return (await db.selectFrom("firms").select("id").limit(1).execute()).length > 0;
}

/** With a mistyped prefix, a node would make keys of its own and a backup would succeed without a single file. */
async function checkBelongTogether(db: Database, bucket: Bucket): Promise<void> {
  if (!(await holdsFirm(db))) return;
  for (const name of KEY_NAMES) if ((await bucket.sizeOf(keyFile(name))) !== null) return;
  throw new Error("The database holds a firm, but the bucket holds none of its keys. Check the S3 URL and its prefix.");
}

export async function openPostgresStorage(
  { dataFolder, databaseUrl, s3Url }: Required<StorageSettings>,
  purpose: Purpose,
): Promise<Storage & { bucket: Bucket }> {
  const bucket = await Bucket.open(s3Url);
  const { db, cutConnections } = await connectToPostgres(databaseUrl);
  try {
    await checkBelongTogether(db, bucket);
    if (purpose === "serve") await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  } catch (error) {
    await db.destroy();
    throw error;
  }
  const atOneMoment: Storage["atOneMoment"] = (read) =>
    db.transaction().setIsolationLevel("repeatable read").setAccessMode("read only").execute(read);

  return {
    db,
    bucket,
    files: new BucketStore(bucket),
    openKeys: () =>
      // Nodes that start together must end up with the same keys.
      db.transaction().execute(async (tx) => {
        await lockKeys(tx);
        return keysFrom("The bucket's ", async (name, fresh) => {
          if ((await bucket.sizeOf(keyFile(name))) === null) await bucket.put(keyFile(name), fresh);
          return bucket.read(keyFile(name));
        });
      }),
    atOneMoment,
    copyTo: (path) => atOneMoment((tx) => copyToSqlite(tx, path)),
    upkeep: (task) =>
      db.transaction().execute(async (tx) => {
        await lockForUpkeep(tx);
        return task(() => lockOutServers(tx));
      }),
    // PostgreSQL keeps its own pages and foreign keys sound.
    findDamage: async () => [],
    joinCluster: (core) => joinPostgresCluster({ ...core, db }, databaseUrl, cutConnections),
  };
}
