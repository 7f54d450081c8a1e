import { filePath } from "#shared/files/holders.ts";
import type { UserId } from "#shared/values/id.ts";
import { Declined, request } from "../api/request.ts";
import type { Upload } from "./file-sender.ts";

const GONE = "The server no longer expects this file: it was withdrawn, or you have lost the right to send it.";

export function httpUpload(userId: UserId): Upload {
  return async (file) => {
    try {
      await request("PUT", filePath(file.workspaceId, file.address), { body: file.content, userId });
      return undefined;
    } catch (error) {
      if (error instanceof Declined && error.status === 404) return { refused: GONE };
      if (error instanceof Declined && error.status === 400) return { refused: error.message };
      throw error;
    }
  };
}
