import { useState } from "react";
import { useKeys } from "./use-keys.ts";

/** The row that the keyboard is on. It goes back to the top when `listKey` changes. A list may not be counted yet. */
export function useActiveRow(counted: number | undefined, listKey = "", first = 0): [number, (index: number) => void] {
  const total = counted ?? Number.MAX_SAFE_INTEGER;
  const [active, setActive] = useState({ index: first, listKey });
  const clamp = (index: number): number => Math.max(0, Math.min(index, total - 1));
  const index = active.listKey === listKey ? clamp(active.index) : 0;
  const moveTo = (next: number): void => setActive({ index: clamp(next), listKey });
  const by = (step: number) => (): void => moveTo(index + step);
  useKeys({
    j: by(1),
    arrowdown: by(1),
    k: by(-1),
    arrowup: by(-1),
    pagedown: by(15),
    pageup: by(-15),
    home: by(-total),
    end: by(total),
  });
  return [index, moveTo];
}
