import { useEffect, useState } from "react";
import type { Row } from "#shared/records/table.ts";
import type { Id } from "#shared/values/id.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useActions } from "../ui/actions.ts";
import { useUrlState } from "../ui/use-url-state.ts";
import { undoStackOf } from "../undo/undo-stack.ts";
import type { Undoable } from "../undo/undoable.ts";
import { useUndoable } from "../undo/use-undoable.ts";

/** How long after the copy has run a change its item may take to leave or return. It may have been turned down. */
const PATIENCE_MS = 3000;

export interface Queue<Item> {
  /** The items that are not decided yet. */
  waiting: Item[];
  current: Item | undefined;
  move(by: number): void;
  /** The `leaving` items go at once, so that a second keystroke cannot meet them again. Resolves with whether it was saved. */
  decide(change: Undoable, words: string, leaving: readonly Id[], options?: { quiet: boolean }): Promise<boolean>;
  /** Resolves once the copy shows the latest decision. */
  caughtUp: Promise<unknown> | undefined;
  /** Changes with each undo and redo. */
  revision: number;
}

/** Items that are worked through one at a time. The URL names the current one, and an undo leads back to its item. */
export function useQueue<Item extends Row>(items: readonly Item[] | undefined, noun: string): Queue<Item> {
  const { engine } = useDevice();
  const act = useUndoable();
  const [{ [noun]: named = "" }, changeUrl] = useUrlState([noun]);
  // `isAwaited` holds the place for an item that an undo is bringing back.
  const [place, setPlace] = useState({ id: named, index: 0, isAwaited: false });
  const [gone, setGone] = useState<ReadonlySet<Id>>(new Set());
  const [caughtUp, setCaughtUp] = useState<Promise<unknown>>();
  const [revision, setRevision] = useState(0);

  const waiting = (items ?? []).filter(({ id }) => !gone.has(id));
  const stillListed = (items ?? []).filter(({ id }) => gone.has(id));
  if (stillListed.length < gone.size) setGone(new Set(stillListed.map(({ id }) => id)));

  // The current item is held by its id, so that others coming and going cannot swap it under a keystroke.
  const found = waiting.findIndex(({ id }) => id === place.id);
  const index = found >= 0 ? found : place.index < waiting.length ? place.index : 0;
  const current = found < 0 && place.isAwaited ? undefined : waiting[index];
  if (current && (current.id !== place.id || index !== place.index)) setPlace({ ...place, id: current.id, index });
  const goTo = (item: Item | undefined): void => setPlace({ id: item?.id ?? "", index: 0, isAwaited: false });

  useEffect(() => {
    if (items && !place.isAwaited && named !== (current?.id ?? "")) changeUrl({ [noun]: current?.id ?? "" });
  });

  const stack = undoStackOf(useWorkspace());
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return stack.listen(({ about }, way) => {
      const predicted = engine.ask({ type: "predicted" });
      setCaughtUp(predicted);
      setRevision((last) => last + 1);
      if (about?.queue !== noun) return;
      clearTimeout(timer);
      setGone((all) => without(all, about.ids));
      setPlace((last) => ({ ...last, id: way === "undo" ? (about.ids[0] ?? "") : last.id, isAwaited: way === "undo" }));
      void predicted.then(() => {
        clearTimeout(timer);
        timer = setTimeout(() => setPlace((last) => ({ ...last, isAwaited: false })), PATIENCE_MS);
      });
    });
  }, [stack, engine, noun]);

  const move = (by: number): void => goTo(waiting.at((index + by) % waiting.length));
  useActions([
    { name: `Previous ${noun}`, keys: ["arrowleft"], hint: "Skip", run: waiting.length > 1 && (() => move(-1)) },
    { name: `Next ${noun}`, keys: ["arrowright"], hint: "Skip", run: waiting.length > 1 && (() => move(1)) },
  ]);

  async function decide(...[change, words, leaving, options]: Parameters<Queue<Item>["decide"]>): Promise<boolean> {
    const left = new Set(leaving);
    setGone((all) => new Set([...all, ...left]));
    goTo(waiting.slice(index).find(({ id }) => !left.has(id)));
    const ids = current && (left.size === 0 || left.has(current.id)) ? [current.id, ...left] : [...left];
    const saving = act(change, words, { quiet: true, ...options, about: { queue: noun, ids } });
    const predicted = saving.then(() => engine.ask({ type: "predicted" }));
    setCaughtUp(predicted);
    const release = (): void => setGone((all) => without(all, leaving));
    if (await saving) {
      void predicted.then(() => setTimeout(release, PATIENCE_MS));
      return true;
    }
    release();
    goTo(current);
    return false;
  }

  return { waiting, current, move, decide, caughtUp, revision };
}

function without(all: ReadonlySet<Id>, ids: readonly Id[]): ReadonlySet<Id> {
  const rest = new Set(all);
  for (const id of ids) rest.delete(id);
  return rest;
}
