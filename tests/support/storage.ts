import pg from "pg";
import { onTestFinished } from "vitest";
import type { StorageSettings } from "#server/storage/settings.ts";
import { newId } from "#shared/values/id.ts";
import { temporaryFolder } from "./temporary-folder.ts";

const { TEST_POSTGRES_URL = "", TEST_S3_URL = "" } = process.env;

/** Set by tests/cluster/vitest.config.ts, which runs the server's tests a second time. */
export const ON_POSTGRES = process.env.TEST_STORAGE === "postgres";

export async function askPostgres(text: string, url = TEST_POSTGRES_URL) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** An empty database and an empty part of the bucket. They go when the test ends. */
export async function newPostgres(): Promise<{ databaseUrl: string; s3Url: string }> {
  const name = `firm_${newId()}`;
  await askPostgres(`create database ${name}`);
  onTestFinished(async () => void (await askPostgres(`drop database ${name} with (force)`)));
  return { databaseUrl: new URL(`/${name}`, TEST_POSTGRES_URL).href, s3Url: `${TEST_S3_URL}/${name}` };
}

/** Of the kind that this run tests. */
export async function newStorage(dataFolder = temporaryFolder()): Promise<StorageSettings> {
  return { dataFolder, ...(ON_POSTGRES && (await newPostgres())) };
}

export function flagsFor({ dataFolder, databaseUrl, s3Url }: StorageSettings): string[] {
  return ["--data", dataFolder, ...(databaseUrl && s3Url ? ["--database-url", databaseUrl, "--s3-url", s3Url] : [])];
}
