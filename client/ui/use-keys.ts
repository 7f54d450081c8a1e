import { useActions } from "./actions.ts";

/** Binds keys without a name, which the palette and the shortcut sheet therefore leave out. Prefer `useActions`. */
export function useKeys(keys: Record<string, (() => void) | false | undefined>): void {
  useActions(Object.entries(keys).map(([key, run]) => ({ name: "", keys: [key], run })));
}
