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
import { postgresDialect } from "../copy/pglite-dialect.ts";
import type { EnginePort } from "../sync/engine-port.ts";
import type { QueryQuestion } from "../sync/tab-messages.ts";
import { type QueryText, tablesIn } from "./books.ts";

type Read<Value> = (store: ReadStore) => Promise<Value>;

function storeOver(ask: <Row>(query: QueryText) => Promise<Row[]>, workspaceId: WorkspaceId): ReadStore {
  const driver = new DummyDriver();
  const unconnected = driver.acquireConnection();
  driver.acquireConnection = async () =>
    Object.assign(await unconnected, {
      executeQuery: async <Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> => ({
        rows: await ask<Row>({ sql, parameters }),
      }),
    });
  return new Draft(new CachedRows(new SqlRows(new Kysely({ dialect: postgresDialect(driver) }), workspaceId)));
}

/** Its reads are separate queries, so it is run again until no table that it read has changed in between them. */
async function readSteadily<Value>(
  read: Read<Value>,
  { engine, id, urgency }: { engine: EnginePort; id: WorkspaceId } & Pick<QueryQuestion, "urgency">,
): Promise<{ value: Value; tables: Set<string> }> {
  for (;;) {
    const [tables, changed] = [new Set<string>(), new Set<string>()];
    const stop = engine.listen((news) => {
      if (news.type === "rowsChanged" && news.workspaceId === id) for (const table of news.tables) changed.add(table);
    });
    const store = storeOver((query) => {
      for (const table of tablesIn(query.sql)) tables.add(table);
      return engine.ask({ type: "query", ...query, urgency });
    }, id);
    const value = await read(store).finally(stop);
    if (![...changed].some((table) => tables.has(table))) return { value, tables };
  }
}

/** Runs code from `shared/` on this device's copy. */
export function useReadStore(): <Value>(read: Read<Value>) => Promise<Value> {
  const { engine } = useDevice();
  const { id } = useWorkspace();
  return useCallback(async (read) => (await readSteadily(read, { engine, id })).value, [engine, id]);
}

/** The same, kept current. `read` must keep its identity; while its first result is awaited there is none. */
export function useStoreValue<Value>(read: Read<Value>): Value | undefined {
  const { engine } = useDevice();
  const { id } = useWorkspace();

  const [result, setResult] = useState<{ read: unknown; value?: Value; error?: unknown }>();
  useEffect(() => {
    let isWanted = true;
    // Empty during a read, which looks after changes itself.
    let tables = new Set<string>();
    const refresh = coalesce(async () => {
      tables = new Set();
      try {
        const found = await readSteadily(read, { engine, id, urgency: "later" });
        tables = found.tables;
        if (isWanted) setResult({ read, value: found.value });
      } catch (error) {
        if (isWanted) setResult({ read, error });
      }
    });
    void refresh();
    const stop = engine.listen((news) => {
      const changed = news.type === "rowsChanged" && news.workspaceId === id ? news.tables : [];
      if (news.type === "engineStarted" || changed.some((table) => tables.has(table))) void refresh();
    });
    return () => {
      isWanted = false;
      stop();
    };
  }, [engine, id, read]);
  if (result?.error) throw result.error;
  return result?.read === read ? result.value : undefined;
}
