import { type CompiledQuery, DummyDriver, Kysely, type QueryResult } from "kysely";
import { useCallback, useEffect, useState } from "react";
import { CachedRows } from "#shared/records/cached-rows.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import type { EnginePort } from "./engine-port.ts";
import { postgresDialect } from "./pglite-dialect.ts";

function storeOver(engine: EnginePort, workspaceId: WorkspaceId): ReadStore {
  const driver = new DummyDriver();
  const unconnected = driver.acquireConnection();
  driver.acquireConnection = async () =>
    Object.assign(await unconnected, {
      executeQuery: async <Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> => ({
        rows: await engine.ask<Row[]>({ type: "query", sql, parameters }),
      }),
    });
  return new Draft(new CachedRows(new SqlRows(new Kysely({ dialect: postgresDialect(driver) }), workspaceId)));
}

/**
 * Runs code from `shared/` on this device's copy. Its reads are separate queries, so it is run again until no
 * change has come in between them.
 */
export function useReadStore(): <Value>(read: (store: ReadStore) => Promise<Value>) => Promise<Value> {
  const { engine } = useDevice();
  const { id } = useWorkspace();
  return useCallback(
    async (read) => {
      for (;;) {
        let changed = false;
        const stop = engine.listen((message) => {
          changed ||= message.type === "rowsChanged" && message.workspaceId === id;
        });
        const value = await read(storeOver(engine, id)).finally(stop);
        if (!changed) return value;
      }
    },
    [engine, id],
  );
}

/** The same, kept current. `read` must keep its identity; while its first result is awaited there is none. */
export function useStoreValue<Value>(read: (store: ReadStore) => Promise<Value>): Value | undefined {
  const { engine } = useDevice();
  const { id } = useWorkspace();
  const readStore = useReadStore();
  const [result, setResult] = useState<{ read: unknown; value?: Value; error?: unknown }>();
  useEffect(() => {
    let isWanted = true;
    const refresh = coalesce(async () => {
      const outcome = await readStore(read).then(
        (value) => ({ value }),
        (error: unknown) => ({ error }),
      );
      if (isWanted) setResult({ read, ...outcome });
    });
    void refresh();
    const stop = engine.listen((message) => {
      if (message.type === "engineStarted" || (message.type === "rowsChanged" && message.workspaceId === id))
        void refresh();
    });
    return () => {
      isWanted = false;
      stop();
    };
  }, [engine, id, readStore, read]);
  if (result?.error) throw result.error;
  return result?.read === read ? result.value : undefined;
}
