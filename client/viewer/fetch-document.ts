import { bytesToHex } from "@noble/hashes/utils.js";
import { filePath } from "#shared/files/holders.ts";
import type { UserId } from "#shared/values/id.ts";
import { Declined, request, Unreachable } from "../api/request.ts";
import type { DocumentKey } from "./file-cache.ts";

export class WrongContent extends Error {
  constructor() {
    super("What arrived is not the file that was uploaded. If this keeps happening, tell whoever runs the server.");
  }
}

/** From the server. Throws `Unreachable`, `Declined` or `WrongContent`. */
export async function fetchDocument(userId: UserId, document: DocumentKey & { sha256: string }): Promise<Blob> {
  const path = filePath(document.workspaceId, { holder: "documents", id: document.id });
  const response = await request("GET", path, { userId }).catch((error: unknown) => {
    // A busy server says nothing about this file, which has to be asked for again.
    throw error instanceof Declined && error.status === 429 ? new Unreachable() : error;
  });
  const bytes = await response.arrayBuffer().catch(() => {
    throw new Unreachable();
  });
  if (bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))) !== document.sha256)
    throw new WrongContent();
  return new Blob([bytes]);
}
