import type { ReactNode } from "react";
import { groupBy } from "#shared/values/groups.ts";
import { useOfferedActions } from "./actions.ts";
import { capsOf } from "./key-caps.tsx";

/** A page's footer: the keys of those actions that ask for a place in it. */
export function KeyHints({ children }: { children?: ReactNode }): ReactNode {
  const hinted = useOfferedActions().filter(({ hint, keys }) => hint && keys?.length);
  const ordered = hinted.toSorted((a, b) => Number(Boolean(a.group)) - Number(Boolean(b.group)));
  return (
    <footer className="key-hints wide-only">
      <div>
        {[...groupBy(ordered, ({ hint }) => hint)].map(([hint, actions]) => (
          <span key={hint}>
            {actions
              .flatMap(({ keys }) => capsOf(keys?.[0] ?? ""))
              .map((cap) => (
                <kbd key={cap}>{cap}</kbd>
              ))}
            {hint}
          </span>
        ))}
      </div>
      <span className="figure">{children}</span>
    </footer>
  );
}
