import { useState } from "react";
import { editLines } from "#shared/invoices/edit.ts";
import type { Id } from "#shared/values/id.ts";
import { editSteps, type Step, useCommands } from "../sync/use-commands.ts";
import { useQuery } from "../sync/use-query.ts";
import { type OpenLine, openLines } from "./queries.ts";

export type Decision = { line: OpenLine; categoryId: Id };

export interface ReviewQueue {
  /** Undefined while loading. */
  lines: OpenLine[] | undefined;
  /** Those of `lines` that are not decided yet. */
  waiting: OpenLine[];
  current: OpenLine | undefined;
  move(by: number): void;
  /** `alongside` is saved with the decisions, and its `back` with their undoing. */
  decide(decisions: readonly Decision[], alongside?: { forth(): Step; back(): Step }): Promise<void>;
  undo: (() => Promise<void>) | undefined;
}

export function useReviewQueue(): ReviewQueue {
  const lines = useQuery(openLines());
  const { attempt } = useCommands();
  const [currentId, setCurrentId] = useState<Id>();
  // A decided line leaves the queue at once, so that a second Enter cannot meet it again before the copy has caught up.
  const [decided, setDecided] = useState<ReadonlySet<Id>>(new Set());
  const [history, setHistory] = useState<{ decisions: readonly Decision[]; back?(): Step }[]>([]);

  const waiting = (lines ?? []).filter(({ id }) => !decided.has(id));
  const stillListed = (lines ?? []).filter(({ id }) => decided.has(id));
  if (lines && stillListed.length < decided.size) setDecided(new Set(stillListed.map(({ id }) => id)));
  const index = Math.max(
    0,
    waiting.findIndex(({ id }) => id === currentId),
  );
  const release = (decisions: readonly Decision[]): void =>
    setDecided((ids) => new Set([...ids].filter((id) => !decisions.some(({ line }) => line.id === id))));

  async function undo(): Promise<void> {
    const { decisions = [], back } = history.at(-1) ?? {};
    setHistory(history.slice(0, -1));
    const edits = decisions.map(({ line, categoryId }) => ({
      id: line.id,
      field: "categoryId" as const,
      saw: categoryId,
      value: null,
    }));
    if (!(await attempt(() => [...editSteps(editLines, edits), ...(back ? [back()] : [])]))) return;
    release(decisions);
    setCurrentId(decisions[0]?.line.id);
  }

  return {
    lines,
    waiting,
    current: waiting[index],
    move: (by) => setCurrentId(waiting.at((index + by) % waiting.length)?.id),
    async decide(decisions, alongside) {
      const ids = new Set(decisions.map(({ line }) => line.id));
      setDecided(new Set([...decided, ...ids]));
      setCurrentId(waiting.slice(index).find(({ id }) => !ids.has(id))?.id);
      const entry = { decisions, back: alongside?.back };
      setHistory([...history, entry]);
      const edits = decisions.map(({ line, categoryId }) => ({
        id: line.id,
        field: "categoryId" as const,
        saw: null,
        value: categoryId,
      }));
      if (await attempt(() => [...editSteps(editLines, edits), ...(alongside ? [alongside.forth()] : [])])) return;
      release(decisions);
      setHistory((entries) => entries.filter((each) => each !== entry));
    },
    undo: history.length > 0 ? undo : undefined,
  };
}
