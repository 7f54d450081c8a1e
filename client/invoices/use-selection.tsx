import { useState } from "react";
import { useSearch } from "wouter";
import type { Row } from "#shared/records/table.ts";
import type { Id } from "#shared/values/id.ts";
import type { ListColumn } from "../ui/list-table.tsx";
import { useKeptInHistory, useRecalled } from "../ui/use-history-state.ts";
import { COLUMN_WIDTHS } from "./list-layout.ts";

export interface Selection {
  ids: ReadonlySet<Id>;
  set(ids: Iterable<Id>): void;
  toggle(id: Id): void;
}

/** It empties when `listKey` changes, so that no action reaches rows that a new filter hides. */
export function useSelection(listKey: string): Selection {
  const recalled = useRecalled<Set<Id>>("selected");
  const [selected, setSelected] = useState({ ids: recalled ?? new Set<Id>(), listKey });
  if (selected.listKey !== listKey) setSelected({ ids: new Set(), listKey });
  const { ids } = selected;
  useKeptInHistory("selected", ids, useSearch());
  const set = (next: Iterable<Id>): void => setSelected({ ids: new Set(next), listKey });
  return { ids, set, toggle: (id) => set(ids.has(id) ? [...ids].filter((other) => other !== id) : [...ids, id]) };
}

export function selectionColumn<Shape extends Row>(
  { ids, set, toggle }: Selection,
  selectAll: () => void,
  nameOf: (row: Shape) => string,
): ListColumn<Shape> {
  return {
    name: "Selected",
    width: COLUMN_WIDTHS[""],
    wideOnly: true,
    header: (
      <label className="tick">
        <input
          type="checkbox"
          aria-label="Select all"
          checked={ids.size > 0}
          onChange={() => (ids.size > 0 ? set([]) : selectAll())}
        />
      </label>
    ),
    cell: (row) => (
      <label className="tick">
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Select ${nameOf(row)}`}
          checked={ids.has(row.id)}
          onChange={() => toggle(row.id)}
        />
      </label>
    ),
  };
}
