import type { Compilable } from "kysely";
import { useEffect, useMemo, useSyncExternalStore } from "react";
import type { WorkspaceId } from "#shared/values/id.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { askBooks, type Fetch } from "./ask-books.ts";
import { type ScopedQuery, scopeTo } from "./books.ts";
import { LiveQuery, type QueryOptions } from "./live-query.ts";

/** Runs a query once, for an action that needs more rows than are on screen. */
export function useFetch(): Fetch {
  return askBooks(useDevice().engine, useWorkspace().id);
}

/** Like `useQuery`, in any workspace, and it says whether the rows are those of this very query. */
export function useQueryIn<Shape>(
  workspaceId: WorkspaceId,
  wanted: Compilable<Shape> | null,
  { mayWait, foresee }: QueryOptions<NoInfer<Shape>> = {},
): { rows: Shape[] | undefined; isCurrent: boolean } {
  const { engine } = useDevice();
  const key = JSON.stringify(wanted && scopeTo(workspaceId, wanted));

  const live = useMemo(() => new LiveQuery<Shape>(engine), [engine]);
  useEffect(() => {
    const query: ScopedQuery | null = JSON.parse(key);
    return query ? live.watch({ workspaceId, query, mayWait, foresee }) : undefined;
  }, [live, workspaceId, key, mayWait, foresee]);

  const answer = useSyncExternalStore(live.answer.subscribe, live.answer.get);
  if (answer.error) throw answer.error;
  return { rows: wanted ? answer.rows : undefined, isCurrent: answer.key === key };
}

/**
 * A query's rows, kept current. When the query changes, the last rows stay until the new ones are there. Null asks
 * nothing. `options.foresee` must keep its identity.
 */
export function useQuery<Shape>(
  query: Compilable<Shape> | null,
  options?: QueryOptions<NoInfer<Shape>>,
): Shape[] | undefined {
  return useQueryIn(useWorkspace().id, query, options).rows;
}
