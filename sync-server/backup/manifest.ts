import { z } from "zod";
import type { LostFiles } from "../storage/lost-files.ts";

// A backup is a tar file: the manifest, the database as SQLite, the keys, the files, and an empty last entry.

export const BACKUP_FORMAT = 1;
export const MANIFEST_FILE = "counterfoil-backup.json";
/** Without it, the backup was cut short. */
export const END_FILE = "end";

export const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  madeAt: z.iso.datetime(),
  /** False in the backup that precedes a migration, which changes no file. */
  withFiles: z.boolean(),
  /** The SHA-256 of the database and of each key. A file's is its name. */
  digests: z.record(z.string(), z.string()),
});

export type Manifest = z.infer<typeof manifestSchema>;

/** What a backup or a restore has handled. Damaged files are carried along as they are. */
export interface Tally extends LostFiles {
  madeAt: string;
  files: number;
}
