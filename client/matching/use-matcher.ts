import { useEffect, useRef, useState } from "react";
import { pairTransfer } from "#shared/bank/transfers.ts";
import { MAX_AUTOMATIC_MATCHES, matchAutomatically } from "#shared/matching/commands.ts";
import { matchIdFor } from "#shared/matching/tables.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { askWorker } from "../sync/ask-worker.ts";
import { type Step, step, useCommands } from "../sync/use-commands.ts";
import { useQuery } from "../sync/use-query.ts";
import type { Findings } from "./matcher-worker.ts";
import { openBooks } from "./queries.ts";

/** `tried` keeps a match that the command passes over from being sent for ever. */
function automaticSteps({ proposals, transfers }: Findings, tried: Set<string>): Step[] {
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

/** Looks for matches on this device, whenever what is open changes, and makes those that are sure. */
export function useMatcher(): Findings | undefined {
  const { currency: baseCurrency } = useWorkspace();
  const mayEdit = useMay("bank.edit");
  const { attempt } = useCommands();
  const [open] = useQuery(openBooks(), { mayWait: true }) ?? [];
  const [findings, setFindings] = useState<Findings>();
  const latest = useRef({ attempt, tried: new Set<string>() });
  latest.current.attempt = attempt;

  useEffect(() => {
    if (!open) return;
    const stop = new AbortController();
    const worker = new Worker(new URL("./matcher-worker.ts", import.meta.url), { type: "module" });
    askWorker<Findings>(worker, { ...open, baseCurrency }, stop.signal).then((found) => {
      setFindings(found);
      const steps = mayEdit ? automaticSteps(found, latest.current.tried) : [];
      if (steps.length > 0) void latest.current.attempt(() => steps);
    }, console.error);
    return () => stop.abort();
  }, [open, baseCurrency, mayEdit]);

  return findings;
}
