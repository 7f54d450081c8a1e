import type { PartyReading } from "../readers/reading.ts";
import { fold } from "../values/fold.ts";
import type { Party } from "./tables.ts";

function overlap(ours: readonly string[], theirs: readonly string[]): boolean {
  const folded = new Set(ours.map(fold));
  return theirs.some((text) => folded.has(fold(text)));
}

/** The known party that a document names. A tax id is better evidence than a name. */
export function recognise(known: readonly Party[], read: PartyReading): Party | undefined {
  const names = read.name ? [read.name, ...read.aliases] : read.aliases;
  return (
    known.find((party) => overlap(party.taxIds, read.taxIds)) ??
    known.find((party) => overlap([party.name, ...party.aliases], names))
  );
}
