import { fileColumns } from "../files/file.ts";
import { defineTable, flag, integer, type RowOf, text } from "../records/table.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

export const documents = defineTable({
  name: "documents",
  partition: "books",
  columns: {
    ...fileColumns,
    comment: text(),
    status: text<"waiting" | "read" | "unreadable" | "dismissed">(),
    /** The clockwise turn, in degrees, that puts a photo or scan upright. */
    turn: integer(),
    /** Why it is unreadable. */
    problem: text<string | null>(),
    uploadedBy: text<UserId | null>(),
    uploadedByOthers: flag(),
    uploadedAt: text(),
  },
});

export type Document = RowOf<typeof documents>;

/** The same bytes twice are one document. */
export function documentIdFor(sha256: string): Id {
  return deriveId("document", sha256);
}
