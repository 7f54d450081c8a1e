import { PGlite, type PGliteOptions } from "@electric-sql/pglite";

/** Set by the build: the address of an empty database, made by client/blank-copy.js. */
declare const BLANK_COPY: string;

const SETTINGS = {
  // Spares filling each new 16 MB of log with zeros, and gives the space back after a checkpoint.
  wal_init_zero: "off",
  wal_recycle: "off",
  // Pages beyond these come from the files, which the system caches. More would only add to the tab's memory.
  shared_buffers: "72MB",
  // A tenth of the usual sample, as the first sync waits for it.
  default_statistics_target: "10",
};

export async function fetchBlankCopy(): Promise<Blob> {
  const response = await fetch(BLANK_COPY);
  if (!response.ok) throw new Error(`The empty database could not be fetched (status ${response.status}).`);
  return new Blob([await response.arrayBuffer()], { type: "application/gzip" });
}

export function startPglite(options: PGliteOptions): Promise<PGlite> {
  const settings = Object.entries(SETTINGS).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  return PGlite.create({ ...options, startParams: [...PGlite.defaultStartParams, ...settings] });
}
