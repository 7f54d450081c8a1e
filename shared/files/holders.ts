import { z } from "zod";
import type { Permission } from "../access/policy.ts";
import { handedInFiles, statements } from "../bank/tables.ts";
import { documents } from "../documents/tables.ts";
import type { Table } from "../records/table.ts";
import { idSchema, type WorkspaceId } from "../values/id.ts";
import type { FileRow } from "./file.ts";

export const fileAddressSchema = z.object({
  holder: z.enum(["documents", "statements", "handedInFiles"]),
  id: idSchema,
});
export type FileAddress = z.infer<typeof fileAddressSchema>;

/** The tables whose rows stand for files, and the permission that sending such a file needs. */
export const FILE_HOLDERS: Record<FileAddress["holder"], { table: Table<FileRow>; upload: Permission }> = {
  documents: { table: documents, upload: "documents.upload" },
  statements: { table: statements, upload: "bank.edit" },
  handedInFiles: { table: handedInFiles, upload: "documents.upload" },
};

export function filePath(workspaceId: WorkspaceId, { holder, id }: FileAddress): string {
  return `/api/workspaces/${workspaceId}/files/${holder}/${id}`;
}
