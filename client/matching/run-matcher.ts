import { pairTransfer } from "#shared/bank/transfers.ts";
import { MAX_AUTOMATIC_MATCHES, matchAutomatically } from "#shared/matching/commands.ts";
import { matchIdFor } from "#shared/matching/tables.ts";
import type { Currency } from "#shared/money/amount.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { askWorker } from "../sync/ask-worker.ts";
import { type Step, step } from "../sync/step.ts";
import type { Findings } from "./matcher-worker.ts";
import type { OpenBooks } from "./queries.ts";

export function runMatcher(open: OpenBooks, baseCurrency: Currency, signal: AbortSignal): Promise<Findings> {
  const worker = new Worker(new URL("./matcher-worker.ts", import.meta.url), { type: "module" });
  return askWorker<Findings>(worker, { ...open, baseCurrency }, signal);
}

/** The steps that make the sure matches. `tried` keeps a match that the command passes over from being sent for ever. */
export function automaticSteps({ proposals, transfers }: Findings, tried: Set<string>): Step[] {
  const isNew = (key: string): boolean => !tried.has(key) && tried.add(key).has(key);
  const matches = [...proposals.values()]
    .flat()
    .filter((each) => each.isAutomatic && isNew(matchIdFor(each.transactionId, each.parts)));
  const pairs = transfers.filter((each) => each.isAutomatic && isNew(each.outId + each.inId));
  return [
    ...pairs.map(({ outId, inId }) => step(pairTransfer, { outId, inId, automatic: true })),
    ...[...chunksOf(matches, MAX_AUTOMATIC_MATCHES)].map((some) => step(matchAutomatically, { matches: some })),
  ];
}
