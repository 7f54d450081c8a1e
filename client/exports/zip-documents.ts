import { strToU8, Zip, ZipPassThrough } from "fflate";
import type { Document } from "#shared/documents/tables.ts";
import { type Filed, indexOf } from "#shared/exports/formats/documents.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { Unreachable } from "../api/request.ts";
import type { Device } from "../sync/device.ts";
import { findContent } from "../viewer/use-content.ts";

/** An archive without the 64-bit extension ends at 4 GB. */
const MAX_ARCHIVE_BYTES = 3.9 * 1024 ** 3;

/** The bytes, or why they cannot be had. */
async function contentOf(device: Device, workspaceId: WorkspaceId, document: Document): Promise<Blob | string> {
  try {
    const content = await findContent(device, { ...document, workspaceId }, () => {});
    return content.state === "here" ? content.blob : "The file has not reached the server yet";
  } catch (error) {
    if (error instanceof Unreachable) return "The file is not on this device, which was offline";
    return error instanceof Error ? error.message : String(error);
  }
}

/** Holds one file in memory at a time. What cannot be had is named in the index, and in `absent` by its path. */
export async function zipDocuments(
  device: Device,
  workspaceId: WorkspaceId,
  filed: readonly Filed[],
  onProgress: (done: number) => void,
): Promise<{ archive: Blob; absent: Map<string, string> }> {
  if (filed.reduce((bytes, { document }) => bytes + (document?.fileBytes ?? 0), 0) > MAX_ARCHIVE_BYTES)
    throw new Error("These documents are too large for one archive. Choose fewer days.");
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk.slice()]));
  });
  function add(path: string, bytes: Uint8Array): void {
    const file = new ZipPassThrough(path);
    zip.add(file);
    file.push(bytes, true);
  }

  const absent = new Map<string, string>();
  for (const [index, { document, path }] of filed.entries()) {
    onProgress(index);
    const content = document && (await contentOf(device, workspaceId, document));
    if (typeof content === "string") absent.set(path, content);
    else if (content) add(path, new Uint8Array(await content.arrayBuffer()));
  }
  add("index.csv", strToU8(indexOf(filed, absent)));
  zip.end();
  return { archive: new Blob(parts), absent };
}
