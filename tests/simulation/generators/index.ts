import type { Command } from "#shared/commands/command.ts";
import { APPROVALS } from "./approvals.ts";
import { BANK } from "./bank.ts";
import { BY_HAND } from "./by-hand.ts";
import { CATEGORIES } from "./categories.ts";
import { CLOSING } from "./closing.ts";
import { DOCUMENTS } from "./documents.ts";
import { EXPORTS } from "./exports.ts";
import type { Generator } from "./generator.ts";
import { INVOICES } from "./invoices.ts";
import { MATCHING } from "./matching.ts";
import { MEMBERSHIP } from "./members.ts";
import { PARTIES } from "./parties.ts";
import { RATES } from "./rates.ts";
import { REPORTS } from "./reports.ts";
import { REQUESTS } from "./requests.ts";
import { SUGGESTIONS } from "./suggestions.ts";

/** One for each registered command. */
export const GENERATORS: readonly Generator[] = [
  MEMBERSHIP,
  CATEGORIES,
  PARTIES,
  DOCUMENTS,
  INVOICES,
  BY_HAND,
  RATES,
  SUGGESTIONS,
  REQUESTS,
  BANK,
  MATCHING,
  CLOSING,
  REPORTS,
  EXPORTS,
  APPROVALS,
].flat();

export function keyOfCommand({ name, version }: Pick<Command, "name" | "version">): string {
  return `${name}@${version}`;
}

/** Without a version, that of the latest. */
export function generatorFor(name: string, version?: number): Generator {
  const found = GENERATORS.findLast(
    ({ command }) => command.name === name && (!version || command.version === version),
  );
  if (!found) throw new Error(`${name} needs a generator in tests/simulation/generators.`);
  return found;
}
