import { useEffect, useEffectEvent, useRef } from "react";
import { useLocation } from "wouter";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { askBooks } from "../queries/ask-books.ts";
import { useCommands } from "../sync/use-commands.ts";
import { isMatchingWithin, openBooks } from "./queries.ts";
import { automaticSteps, runMatcher } from "./run-matcher.ts";

/** Reading all that is open holds the copy's one connection, so it waits until nobody has changed anything for this long. */
const QUIET_MS = 5000;
/** Reading more would hold up the next keystroke, so such books are matched only on the bank pages. */
const MOST_UNPAID = 2000;

/** The bank pages match by themselves. An invoice that is being corrected must not be matched, which fixes its total. */
const PAUSED_ON = /^\/(bank|invoices\/)/;

/** Makes the sure matches while any other page of the workspace is open. */
export function BackgroundMatcher(): null {
  const { engine } = useDevice();
  const { id, currency } = useWorkspace();
  const { attempt } = useCommands();
  const isPaused = PAUSED_ON.test(useLocation()[0]);
  const tried = useRef(new Set<string>());
  const isStale = useRef(true);

  const match = useEffectEvent(async (signal: AbortSignal) => {
    const fetch = askBooks(engine, id, { urgency: "later", signal });
    const [bound] = await fetch(isMatchingWithin(MOST_UNPAID));
    const [open] = bound?.isWithin ? await fetch(openBooks()) : [];
    signal.throwIfAborted();
    const steps = open ? automaticSteps(await runMatcher(open, currency, signal), tried.current) : [];
    isStale.current = false;
    if (steps.length > 0) await attempt(() => steps);
  });

  useEffect(() => {
    let cancel = (): void => {};
    function schedule(): void {
      cancel();
      if (isPaused || !isStale.current) return;
      const stop = new AbortController();
      const timer = setTimeout(
        () => match(stop.signal).catch((error) => stop.signal.aborted || console.warn(error)),
        QUIET_MS,
      );
      cancel = () => {
        clearTimeout(timer);
        stop.abort();
      };
    }
    schedule();
    const stopListening = engine.listen((news) => {
      const changed = news.type === "rowsChanged" && news.workspaceId === id ? news.tables : [];
      if (!changed.includes("invoices") && !changed.includes("transactions")) return;
      isStale.current = true;
      schedule();
    });
    return () => {
      stopListening();
      cancel();
    };
  }, [engine, id, isPaused]);
  return null;
}
