import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { link, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { newId } from "#shared/values/id.ts";
import { syncFolder } from "./data-folder.ts";

const KEY_BYTES = 32;

/** Each key, and what deleting it costs. They are kept outside the database, so that a copy of it alone opens nothing. */
const KEYS = {
  links: "voids every link sent so far",
  secrets: "voids every authenticator app, so that people need their recovery codes",
} as const;

export type KeyName = keyof typeof KEYS;
export type Keys = Record<KeyName, Buffer>;

export const KEY_NAMES = Object.keys(KEYS) as KeyName[];

export const keyFile = (name: KeyName): string => `${name}.key`;

/** `keep` returns the stored key, after it has stored `fresh` if there was none. `place` leads its name in a message. */
export async function keysFrom(place: string, keep: (name: KeyName, fresh: Buffer) => Promise<Buffer>): Promise<Keys> {
  async function keyNamed(name: KeyName): Promise<Buffer> {
    const key = await keep(name, randomBytes(KEY_BYTES));
    // With an empty key, anyone could derive the tokens.
    if (key.length === KEY_BYTES) return key;
    throw new Error(
      `${place}${keyFile(name)} is damaged. Restore it from a backup, or delete it, which ${KEYS[name]}.`,
    );
  }
  return { links: await keyNamed("links"), secrets: await keyNamed("secrets") };
}

/** Written whole under another name first, so that a crash cannot leave half a key. An existing key stays. */
async function writeKey(path: string, key: Buffer): Promise<void> {
  const draft = `${path}.${newId()}`;
  try {
    await writeFile(draft, key, { flag: "wx", mode: 0o600, flush: true });
    await link(draft, path).catch((error: NodeJS.ErrnoException) => error.code === "EEXIST" || Promise.reject(error));
    await syncFolder(dirname(path));
  } finally {
    await rm(draft, { force: true });
  }
}

export function openKeys(dataFolder: string): Promise<Keys> {
  return keysFrom(dataFolder + sep, async (name, fresh) => {
    const path = join(dataFolder, keyFile(name));
    if (!existsSync(path)) await writeKey(path, fresh);
    return readFile(path);
  });
}
