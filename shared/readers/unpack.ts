import { unzipSync } from "fflate";
import { tooMany } from "./limits.ts";
import { UnreadableFile } from "./reading.ts";

const MAX_ZIP_ENTRIES = 10_000;

/**
 * The entries of a ZIP archive whose names match. Null if it is damaged. fflate keeps no more of an entry than the
 * size that it declares, so checking the declared sizes bounds memory.
 */
export function unpack(zip: Uint8Array, wanted: RegExp, maxMb: number): Map<string, Uint8Array> | null {
  let entries = 0;
  let totalBytes = 0;
  try {
    const found = unzipSync(zip, {
      filter({ name, size, originalSize }) {
        if (++entries > MAX_ZIP_ENTRIES) throw tooMany(MAX_ZIP_ENTRIES, "part");
        if (!wanted.test(name)) return false;
        totalBytes += Math.max(size, originalSize);
        if (totalBytes <= maxMb * 1024 * 1024) return true;
        throw new UnreadableFile(`The file unpacks to more than ${maxMb} MB, the most that can be read.`);
      },
    });
    return new Map(Object.entries(found));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    return null;
  }
}
