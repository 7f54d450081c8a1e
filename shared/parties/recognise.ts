import type { PartyReading } from "../readers/reading.ts";
import { fold } from "../values/fold.ts";
import type { Party } from "./tables.ts";

function overlap(ours: readonly string[], theirs: readonly string[]): boolean {
  const folded = new Set(ours.map(fold));
  return theirs.some((text) => folded.has(fold(text)));
}

/**
 * The known party that a document names. A tax id is the best evidence, then the legal name. A trading name
 * counts only if the tax ids do not differ, since the shops of a chain share one.
 */
export function recognise(known: readonly Party[], read: PartyReading): Party | undefined {
  const legalName = read.name ? [read.name] : [];
  const uncontradicted = known.filter((party) => party.taxIds.length === 0 || read.taxIds.length === 0);
  return (
    known.find((party) => overlap(party.taxIds, read.taxIds)) ??
    known.find((party) => overlap([party.name], legalName)) ??
    uncontradicted.find((party) => overlap([party.name, ...party.aliases], [...legalName, ...read.aliases]))
  );
}
