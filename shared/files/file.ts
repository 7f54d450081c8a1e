import { z } from "zod";
import { flag, integer, type Row, text } from "../records/table.ts";
import { sha256Schema } from "../values/id.ts";
import { nameSchema } from "../values/text.ts";

export const MAX_FILE_MB = 50;
export const MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024;

export const fileSchema = z.object({
  sha256: sha256Schema,
  fileName: nameSchema,
  fileBytes: z.int().min(1, "must not be zero").max(MAX_FILE_BYTES, `must be at most ${MAX_FILE_MB} MB`),
});

export type FileFacts = z.infer<typeof fileSchema>;

/** A row that stands for a file. Whoever may read the row may download the file, once it has arrived. */
export type FileRow = Row & FileFacts & { readonly fileArrived: boolean };

export const fileColumns = {
  sha256: text(),
  fileName: text(),
  fileBytes: integer(),
  /** Set only when the bytes were sent for this very row, so that knowing a file's digest opens nothing. */
  fileArrived: flag(),
};
