import { useState } from "react";
import { type Action, useActions } from "./actions.ts";

const PAGE_ROWS = 15;

/** The row that the keyboard is on. It goes back to the top when `listKey` changes. A list may not be counted yet. */
export function useActiveRow(counted: number | undefined, listKey = "", first = 0): [number, (index: number) => void] {
  const total = counted ?? Number.MAX_SAFE_INTEGER;
  const [active, setActive] = useState({ index: first, listKey });
  const clamp = (index: number): number => Math.max(0, Math.min(index, total - 1));
  const index = active.listKey === listKey ? clamp(active.index) : 0;
  const moveTo = (next: number): void => setActive({ index: clamp(next), listKey });
  const move = (name: string, keys: string[], by: number, hint?: string): Action => ({
    name,
    keys,
    hint,
    isMove: true,
    run: total > 1 && (() => moveTo(index + by)),
  });
  useActions([
    move("Move down", ["j", "arrowdown"], 1, "Move"),
    move("Move up", ["k", "arrowup"], -1, "Move"),
    move("A page down", ["pagedown"], PAGE_ROWS),
    move("A page up", ["pageup"], -PAGE_ROWS),
    move("To the top", ["home"], -total),
    move("To the end", ["end"], total),
  ]);
  return [index, moveTo];
}
