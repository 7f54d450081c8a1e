import { useEffect, useRef, useState } from "react";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { useCommands } from "../sync/use-commands.ts";
import type { Findings } from "./matcher-worker.ts";
import { openBooks } from "./queries.ts";
import { automaticSteps, runMatcher } from "./run-matcher.ts";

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
    runMatcher(open, baseCurrency, stop.signal).then((found) => {
      setFindings(found);
      const steps = mayEdit ? automaticSteps(found, latest.current.tried) : [];
      if (steps.length > 0) void latest.current.attempt(() => steps);
    }, console.error);
    return () => stop.abort();
  }, [open, baseCurrency, mayEdit]);

  return findings;
}
