import { BlobReader, configure, type Entry, type FileEntry, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { MAX_FILE_BYTES, MAX_FILE_MB } from "#shared/files/file.ts";
import { decodeEntryName } from "./entry-name.ts";
import type { Offered } from "./take-file.ts";

export const MAX_ZIP_MB = 200;
export const MAX_ZIP_FILES = 1000;
export const MAX_UNPACKED_MB = 2000;
/** Folders and by-products count here, so that listing an archive takes bounded memory too. */
const MAX_ZIP_ENTRIES = 10 * MAX_ZIP_FILES;
const MB = 1024 * 1024;

const TOO_MANY = `It holds more than ${MAX_ZIP_FILES.toLocaleString("en")} files. Split it into smaller archives.`;
const TOO_LARGE = `The file is larger than ${MAX_FILE_MB} MB.`;

/** What operating systems and office programs leave in folders. Nobody meant to send these. */
const BY_PRODUCT =
  /(^|\/)(__MACOSX\/|\.(Spotlight-V100|Trashes|fseventsd)\/|(\._|~\$)[^/]*$|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;
/** Office documents are ZIP archives of XML files, which would each pass for a document. */
const OFFICE_PART = /^(\[Content_Types\]\.xml|content\.xml|Index\/Document\.iwa)$/;

// Its workers are made from blobs, which the content security policy forbids.
configure({ useWebWorkers: false });

async function list(archive: Blob, language: string): Promise<FileEntry[]> {
  const reader = new ZipReader(new BlobReader(archive), {
    decodeText: (bytes) => decodeEntryName(bytes, language).replaceAll("\\", "/"),
    // A name is only ever shown, never used as a path.
    filenameValidation: "tolerant",
  });
  const entries: Entry[] = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) if (entries.push(entry) > MAX_ZIP_ENTRIES) break;
  } catch (cause) {
    throw new Error("This ZIP archive is damaged or incomplete. Make or download it again.", { cause });
  }
  if (entries.length > MAX_ZIP_ENTRIES) throw new Error(TOO_MANY);
  return entries.flatMap((entry) => (entry.directory || BY_PRODUCT.test(entry.filename) ? [] : entry));
}

async function unpack(entry: FileEntry): Promise<File> {
  if (entry.encrypted) throw new Error("It is protected by a password. Unpack it yourself, then upload it.");
  if (entry.uncompressedSize > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  const collector = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(part) {
      bytes += part.length;
      if (bytes > entry.uncompressedSize) throw new Error("It is larger than the archive says.");
      parts.push(part);
    },
  });
  await entry.getData(collector, { checkCrc32: true }).catch((cause: unknown) => {
    throw new Error("It is damaged, or packed in a way that cannot be unpacked here.", { cause });
  });
  return new File(parts, entry.filename.slice(entry.filename.lastIndexOf("/") + 1));
}

/** Lists an archive's files. Each is unpacked only when it is opened, so one at a time is in memory. */
export async function unzip(archive: File, language: string): Promise<Offered[]> {
  if (archive.size > MAX_ZIP_MB * MB) throw new Error(`The ZIP archive is larger than ${MAX_ZIP_MB} MB.`);
  const entries = await list(archive, language);
  if (entries.some(({ filename }) => OFFICE_PART.test(filename)))
    throw new Error("This is an Office document. Save it as a PDF, and upload that.");
  if (entries.length === 0) throw new Error("The ZIP archive holds no files.");
  if (entries.length > MAX_ZIP_FILES) throw new Error(TOO_MANY);
  const sizes = entries.map((entry) => entry.uncompressedSize).filter((size) => size <= MAX_FILE_BYTES);
  if (sizes.reduce((sum, size) => sum + size, 0) > MAX_UNPACKED_MB * MB)
    throw new Error(`It unpacks to more than ${MAX_UNPACKED_MB / 1000} GB. Split it into smaller archives.`);
  return entries.map((entry) => ({ label: `${entry.filename} in ${archive.name}`, open: () => unpack(entry) }));
}
