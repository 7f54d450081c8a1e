import { useLocation } from "wouter";
import { useUrlState } from "../ui/use-url-state.ts";
import { DRILL_SETTINGS, NO_DRILL, VIEW_SETTINGS, type View } from "./view.ts";

export interface ViewControl {
  view: View;
  /** Closes the drill-down, since its cell may now be another. */
  change(changes: Partial<View>): void;
  linkTo(changes: Partial<View>): string;
}

export function useView(): ViewControl {
  const [view, change] = useUrlState([...VIEW_SETTINGS, ...DRILL_SETTINGS]);
  const [path] = useLocation();
  return {
    view,
    change: (changes) => change({ ...NO_DRILL, ...changes }),
    linkTo(changes) {
      const settings = Object.entries({ ...view, ...NO_DRILL, ...changes }).filter(([, value]) => value);
      return `${path}?${new URLSearchParams(settings)}`;
    },
  };
}
