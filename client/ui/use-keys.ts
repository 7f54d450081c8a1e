import { useEffect, useRef } from "react";

/** Keys as `event.key` in lower case, after "mod+" or "shift+" where held. "g i" is G, then I. */
export type Keys = Record<string, (() => void) | false | undefined>;

const SEQUENCE_MS = 1200;
const bindings = new Set<{ current: Keys }>();
let leaderAt = Number.NEGATIVE_INFINITY;

function belongsToTarget({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (document.querySelector("[role=dialog], [role=menu]")) return true;
  if (target.closest("input:not([type=checkbox]), textarea, select")) return true;
  return (key === "Enter" || key === " ") && target.closest("a, button, input, summary") !== null;
}

function nameOf(event: KeyboardEvent): string {
  // On some layouts a sign such as "/" needs Shift, so Shift counts only with letters and named keys.
  const shift = event.shiftKey && /^[a-z]/i.test(event.key) ? "shift+" : "";
  return `${event.ctrlKey || event.metaKey ? "mod+" : ""}${shift}${event.key.toLowerCase()}`;
}

addEventListener("keydown", (event) => {
  if (event.defaultPrevented || event.altKey || event.isComposing || belongsToTarget(event)) return;
  const name = `${event.timeStamp - leaderAt < SEQUENCE_MS ? "g " : ""}${nameOf(event)}`;
  leaderAt = name === "g" ? event.timeStamp : Number.NEGATIVE_INFINITY;
  const action = [...bindings].map((keys) => keys.current[name]).findLast(Boolean);
  if (!action) return;
  event.preventDefault();
  action();
});

/** Shortcuts for as long as a component is shown. They rest while someone types, and while a dialog is open. */
export function useKeys(keys: Keys): void {
  const latest = useRef(keys);
  latest.current = keys;
  useEffect(() => {
    bindings.add(latest);
    return () => void bindings.delete(latest);
  }, []);
}
