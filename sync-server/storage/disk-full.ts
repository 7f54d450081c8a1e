/** As the system, SQLite and PostgreSQL say it. SHMSIZE is SQLite failing to grow the index of its write-ahead log. */
const CODES = ["ENOSPC", "EDQUOT", "SQLITE_FULL", "SQLITE_IOERR_SHMSIZE", "53100"];

/** It looks through wrappers, such as the `StorageFailure` of a command's rows. */
export function isDiskFull(error: unknown): boolean {
  return error instanceof Error && (CODES.includes(String(Reflect.get(error, "code"))) || isDiskFull(error.cause));
}

/** For a write that can wait, so that reading goes on while the disk is full. */
export function unlessDiskFull(error: unknown): void {
  if (!isDiskFull(error)) throw error;
}
