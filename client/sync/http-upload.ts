import { bytesToHex } from "@noble/hashes/utils.js";
import { CHUNK_TYPE, DAMAGED, NO_ROOM, TUS_VERSION, uploadPath } from "#shared/files/tus.ts";
import type { UserId } from "#shared/values/id.ts";
import { whenAllowed } from "../api/when-allowed.ts";
import { ChunkSize } from "./chunk-size.ts";
import { Hindrance, type Upload } from "./file-sender.ts";
import type { QueuedFile } from "./outbox-schema.ts";

const GONE = "The server no longer expects this file: it was withdrawn, or you have lost the right to send it.";
const SPOILT = "The copy of this file on this device is damaged. Upload the original again.";
const UNREADABLE = "This device cannot read its copy of the file just now. Counterfoil keeps trying.";
const HINDRANCES: Record<number, string> = {
  [DAMAGED]: "The file was damaged on its way, and is being sent again.",
  [NO_ROOM]:
    "The server has no room left. The file is safe on this device, and is sent once there is. Tell whoever runs the server.",
};

export interface Route {
  userId: UserId;
  fetch(path: string, request: RequestInit): Promise<Response>;
  /** A request that takes longer has stalled. What it carried so far is not lost. */
  stallMs?: number;
}

type Answer = { offset: number } | { refused: string } | "interrupted";

async function bytesOf(content: Blob): Promise<ArrayBuffer> {
  return content.arrayBuffer().catch(() => {
    throw new Hindrance(UNREADABLE);
  });
}

async function understand(response: Response | null, { content }: QueuedFile): Promise<Answer> {
  // Without the header it is a proxy or a hotel's sign-in page that speaks, whose word must not pass for the server's.
  if (!response?.headers.has("tus-resumable")) return "interrupted";
  const { status, headers } = response;
  if (response.ok && headers.has("upload-offset")) return { offset: Number(headers.get("upload-offset")) };
  if (status === 404) return { refused: GONE };
  if (status === DAMAGED) {
    const digest = bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", await bytesOf(content))));
    if (digest !== headers.get("counterfoil-sha256")) return { refused: SPOILT };
  }
  if (HINDRANCES[status]) throw new Hindrance(HINDRANCES[status]);
  return "interrupted";
}

/** The device's half of tus. It carries on through interruptions for as long as each try gets further. */
export function httpUpload({ userId, fetch, stallMs = 30_000 }: Route): Upload {
  const chunkSize = new ChunkSize();

  async function ask(file: QueuedFile, method: string, headers = {}, body?: ArrayBuffer): Promise<Answer> {
    const response = await whenAllowed(() =>
      fetch(uploadPath(file.workspaceId, file.address), {
        method,
        headers: {
          "counterfoil-user": userId,
          "tus-resumable": TUS_VERSION,
          "upload-length": String(file.content.size),
          ...headers,
        },
        body,
        signal: AbortSignal.timeout(stallMs),
      }),
    ).catch(() => null);
    // An answer that is left unread keeps its connection from being used again.
    await response?.arrayBuffer().catch(() => null);
    return understand(response, file);
  }

  async function sendChunk(file: QueuedFile, offset: number): Promise<Answer> {
    const chunk = await bytesOf(file.content.slice(offset, offset + chunkSize.bytes));
    const began = performance.now();
    const answer = await ask(file, "PATCH", { "content-type": CHUNK_TYPE, "upload-offset": String(offset) }, chunk);
    if (answer === "interrupted") chunkSize.interrupted();
    else chunkSize.delivered(chunk.byteLength, performance.now() - began);
    return answer;
  }

  return async (file, onProgress) => {
    let reached = -1;
    let answer = await ask(file, "HEAD");
    while (answer !== "interrupted" && "offset" in answer && answer.offset > reached) {
      reached = answer.offset;
      onProgress?.(reached);
      if (reached >= file.content.size) return undefined;
      answer = await sendChunk(file, reached);
      if (answer === "interrupted") answer = await ask(file, "HEAD");
    }
    if (answer !== "interrupted" && "refused" in answer) return answer;
    throw new Error("The upload got no further.");
  };
}
