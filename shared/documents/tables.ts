import { fileColumns } from "../files/file.ts";
import { defineTable, type RowOf, text } from "../records/table.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

export const documents = defineTable({
  name: "documents",
  partition: "books",
  columns: {
    ...fileColumns,
    comment: text(),
    status: text<"waiting" | "read" | "unreadable">(),
    /** Why it is unreadable. */
    problem: text<string | null>(),
    uploadedBy: text<UserId | null>(),
    uploadedAt: text(),
  },
});

export type Document = RowOf<typeof documents>;

/** The same bytes twice are one document. */
export function documentIdFor(sha256: string): Id {
  return deriveId("document", sha256);
}
