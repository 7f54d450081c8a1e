import type { Compilable } from "kysely";
import { useEffect, useMemo, useState } from "react";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { type ScopedQuery, scopeTo } from "./queries.ts";

/** Runs a query once, for an action that needs more rows than are on screen. */
export function useFetch(): <Shape>(query: Compilable<Shape>) => Promise<Shape[]> {
  const { engine } = useDevice();
  const { id } = useWorkspace();
  return (query) => engine.ask({ type: "query", ...scopeTo(id, query) });
}

/** Like `useQuery`, outside the workspace's own pages. */
export function useQueryIn<Shape>(workspaceId: WorkspaceId, query: Compilable<Shape>): Shape[] | undefined {
  const { engine } = useDevice();
  const key = JSON.stringify(scopeTo(workspaceId, query));
  const [result, setResult] = useState<{ rows?: Shape[]; error?: unknown }>({});

  // One question is on its way at a time, so fast typing asks only for its latest text.
  const live = useMemo(() => {
    const state: { query?: ScopedQuery } = {};
    const refresh = coalesce(async () => {
      if (!state.query) return;
      const asked = engine.ask<Shape[]>({ type: "query", ...state.query });
      setResult(
        await asked.then(
          (rows) => ({ rows }),
          (error: unknown) => ({ error }),
        ),
      );
    });
    return { state, refresh };
  }, [engine]);

  useEffect(() => {
    const scoped: ScopedQuery = JSON.parse(key);
    live.state.query = scoped;
    void live.refresh();
    return engine.listen((message) => {
      const isAffected =
        message.type === "rowsChanged" &&
        message.workspaceId === workspaceId &&
        message.tables.some((table) => scoped.tables.includes(table));
      if (isAffected || message.type === "engineStarted") void live.refresh();
    });
  }, [engine, live, workspaceId, key]);

  if (result.error) throw result.error;
  return result.rows;
}

/** A query's rows, kept current. When the query changes, the last rows stay until the new ones are there. */
export function useQuery<Shape>(query: Compilable<Shape>): Shape[] | undefined {
  return useQueryIn(useWorkspace().id, query);
}
