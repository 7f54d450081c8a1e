import { useEffect, useState } from "react";

/** Browsers ignore a page that changes its history many times a second, real navigation included. */
const SETTLE_MS = 200;

/** What `useKeptInHistory` had kept under this name when the page was left or reloaded. */
export function useRecalled<Value>(name: string): Value | undefined {
  return useState<Value | undefined>(() => history.state?.[name])[0];
}

/** For what should survive a reload and Back, and has no place in a link, such as the row that the keyboard is on. `step` changes when the address does. */
export function useKeptInHistory(name: string, value: unknown, step?: string): void {
  // biome-ignore lint/correctness/useExhaustiveDependencies: each step in the history starts without a state.
  useEffect(() => {
    const address = location.href;
    const keep = (): void => {
      if (location.href === address) history.replaceState({ ...history.state, [name]: value }, "");
    };
    const timer = setTimeout(keep, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [name, value, step]);
}
