import type { LucideIcon } from "lucide-react";
import { useLayoutEffect, useRef, useSyncExternalStore } from "react";
import { Observable } from "../sync/observable.ts";
import { belongsToTarget, keystrokeOf } from "./keystrokes.ts";

/** Something that can be done now. The keys, the palette, the shortcut sheet and a page's footer all read these. */
export interface Action {
  name: string;
  /** Each is `event.key` in lower case, after "mod+" or "shift+" where held. "g i" is G, then I. */
  keys?: string[];
  /** Without it the action is not offered. */
  run: (() => unknown) | false | null | undefined;
  /** Shows the first key in the page's footer, beside this word. Actions with one word share a place. */
  hint?: string;
  icon?: LucideIcon;
  /** Stands beside its name in the palette. */
  detail?: string;
  /** There is nothing that choosing it would do now, so only the shortcut sheet lists it. */
  isIdle?: boolean;
  /** Where it is listed. Without one, it belongs to the page. */
  group?: "Go to" | "Anywhere";
  /** It only moves about: its key may be held down, and the palette leaves it out. */
  isMove?: boolean;
  /** Its key works in fields and dialogs too. */
  isUrgent?: boolean;
}

export type OfferedAction = Action & { run(): unknown };

const sources = new Set<{ current: readonly Action[] }>();
const revision = new Observable(0);

/** In the order of registering. Where two want one key, the later has it. */
export function offeredActions(): OfferedAction[] {
  const all = [...sources].flatMap(({ current }) => current.filter((each): each is OfferedAction => Boolean(each.run)));
  const owners = new Map(all.flatMap((action) => action.keys?.map((key) => [key, action] as const) ?? []));
  return all.map((action) => ({ ...action, keys: action.keys?.filter((key) => owners.get(key) === action) }));
}

addEventListener("keydown", (event) => {
  const isTaken = event.defaultPrevented || belongsToTarget(event);
  const keystroke = keystrokeOf(event, !isTaken);
  const action = keystroke && offeredActions().find(({ keys }) => keys?.includes(keystroke));
  if (!action || (isTaken && !action.isUrgent)) return;
  event.preventDefault();
  // The Enter that follows is meant for the row that was moved to.
  if (action.isMove && event.target instanceof HTMLElement && event.target.matches("a, button")) event.target.blur();
  // A key that is held a moment too long must not decide the next item unseen.
  if (!event.repeat || action.isMove) action.run();
});

const revise = (): void => revision.set(revision.get() + 1);

/** Offers actions for as long as a component is shown. Their keys rest while someone types, and under a dialog. */
export function useActions(actions: readonly Action[]): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    sources.add(latest);
    return () => void sources.delete(latest);
  }, []);
  const offer = JSON.stringify(actions.filter(({ run }) => run).map(({ name, keys, hint }) => [name, keys, hint]));
  useLayoutEffect(() => {
    if (offer === "[]") return;
    revise();
    return revise;
  }, [offer]);
}

const rankOf = ({ icon, hint }: Action): number => (icon ? 0 : hint ? 1 : 2);

/** For a list of a page's actions: those with an icon first, then those of the footer, then the rest by name. */
export function byProminence(a: Action, b: Action): number {
  return rankOf(a) - rankOf(b) || (rankOf(a) === 2 ? a.name.localeCompare(b.name) : 0);
}

/** For display. An action's `run` may be outdated by the time of a click, so use `runAction`. */
export function useOfferedActions(): OfferedAction[] {
  useSyncExternalStore(revision.subscribe, revision.get);
  return offeredActions();
}

export function runAction(name: string): void {
  offeredActions()
    .findLast((action) => action.name === name)
    ?.run();
}
