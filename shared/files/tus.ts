import type { WorkspaceId } from "../values/id.ts";
import { type FileAddress, filePath } from "./holders.ts";

export const TUS_VERSION = "1.0.0";
export const CHUNK_TYPE = "application/offset+octet-stream";

/** The status that tus gives to a checksum mismatch. */
export const DAMAGED = 460;
export const NO_ROOM = 507;

export function uploadPath(workspaceId: WorkspaceId, address: FileAddress): string {
  return `${filePath(workspaceId, address)}/upload`;
}
