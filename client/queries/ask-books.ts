import type { Compilable } from "kysely";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { EnginePort } from "../sync/engine-port.ts";
import type { QueryQuestion } from "../sync/tab-messages.ts";
import { scopeTo } from "./books.ts";

export type Fetch = <Shape>(query: Compilable<Shape>) => Promise<Shape[]>;

/** Runs queries once each on one workspace's books. `signal` withdraws one that still waits for its turn. */
export function askBooks(
  engine: EnginePort,
  workspaceId: WorkspaceId,
  { urgency, signal }: Pick<QueryQuestion, "urgency"> & { signal?: AbortSignal } = {},
): Fetch {
  return (query) => engine.ask({ type: "query", urgency, ...scopeTo(workspaceId, query) }, signal);
}
