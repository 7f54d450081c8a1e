import { randomBytes } from "node:crypto";
import { link, open, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { newId } from "#shared/values/id.ts";

const KEY_BYTES = 32;

/** Each key, and what deleting it costs. They are kept outside the database, so that a copy of it alone opens nothing. */
const KEYS = {
  links: "voids every link sent so far",
  secrets: "voids every authenticator app, so that people need their recovery codes",
} as const;

export type KeyName = keyof typeof KEYS;
export type Keys = Record<KeyName, Buffer>;

async function keyIn(path: string): Promise<Buffer> {
  // Written whole under another name first, so that a crash cannot leave half a key. An existing key stays.
  const draft = `${path}.${newId()}`;
  const file = await open(draft, "wx", 0o600);
  try {
    await file.writeFile(randomBytes(KEY_BYTES));
    await file.sync();
    await link(draft, path).catch((error: NodeJS.ErrnoException) => error.code === "EEXIST" || Promise.reject(error));
  } finally {
    await file.close();
    await rm(draft);
  }
  return readFile(path);
}

export async function openKeys(dataFolder: string): Promise<Keys> {
  async function keyNamed(name: KeyName): Promise<Buffer> {
    const path = join(dataFolder, `${name}.key`);
    const key = await readFile(path).catch(() => keyIn(path));
    // With an empty key, anyone could derive the tokens.
    if (key.length === KEY_BYTES) return key;
    throw new Error(`${path} is damaged. Restore it from a backup, or delete it, which ${KEYS[name]}.`);
  }
  return { links: await keyNamed("links"), secrets: await keyNamed("secrets") };
}
