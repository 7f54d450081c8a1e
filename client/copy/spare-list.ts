import { readFileIn, replaceFileIn } from "./whole-files.ts";

// PGlite rewrites its list of files by emptying it first, so a tab that closes in that instant would lose the copy.
const LIST = "state.txt";
const SPARE = "spare-state.txt";

/** To be called before PGlite rewrites the list. */
export function keepSpareList(folder: FileSystemDirectoryHandle, list: object): Promise<void> {
  return replaceFileIn(folder, SPARE, JSON.stringify(list));
}

export async function restoreEmptiedList(folder: FileSystemDirectoryHandle): Promise<void> {
  const spare = (await readFileIn(folder, LIST))?.size === 0 && (await readFileIn(folder, SPARE));
  if (spare) await replaceFileIn(folder, LIST, spare);
}
