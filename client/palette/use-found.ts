import { use, useEffect, useRef, useState } from "react";
import type { Workspace } from "#shared/access/account.ts";
import { useDevice, useObserved } from "../app/device-context.ts";
import { WorkspaceContext } from "../app/workspace-context.ts";
import { askBooks, type Fetch } from "../queries/ask-books.ts";
import type { Device } from "../sync/device.ts";
import type { Group } from "./entry.ts";
import { searchOpenBooks, searchOtherBooks } from "./search-books.ts";

/** Further workspaces are not searched once this many rows are found. */
const ENOUGH_ENTRIES = 40;

interface Found {
  /** What was searched for. */
  text: string;
  groups: Group[];
  isComplete: boolean;
  error?: unknown;
}

/** The open workspace is asked at once. The others wait for a pause in the typing, and give way to the next letter. */
async function* search(
  { engine, account }: Device,
  open: Workspace | null,
  text: string,
  signal: AbortSignal,
): AsyncGenerator<Group> {
  const onDevice = account.get().workspaces.filter(({ id }) => engine.status.get()?.workspaces[id]?.ready);
  for (const workspace of onDevice.toSorted((a, b) => Number(b.id === open?.id) - Number(a.id === open?.id))) {
    const isOpen = workspace.id === open?.id;
    const ask = askBooks(engine, workspace.id, { urgency: isOpen ? "now" : "later", signal });
    const fetch: Fetch = (query) => {
      signal.throwIfAborted();
      return ask(query);
    };
    yield* (isOpen ? searchOpenBooks : searchOtherBooks)(workspace, text, fetch);
  }
}

/** Records on this device that match. Those of the last text stay until the first of the new one are there. */
export function useFound(text: string): Found {
  const device = useDevice();
  const open = use(WorkspaceContext);
  const readyCount = Object.values(useObserved(device.engine.status)?.workspaces ?? {}).filter(
    ({ ready }) => ready,
  ).length;
  const [found, setFound] = useState<Found>({ text: "", groups: [], isComplete: true });
  // One query is on its way at a time, so fast typing asks only for its latest text.
  const turn = useRef(Promise.resolve());

  useEffect(() => {
    const stop = new AbortController();
    const report = (groups: Group[], isComplete: boolean, error?: unknown): void => {
      if (!stop.signal.aborted) setFound({ text, groups, isComplete, error });
    };
    async function gather(): Promise<void> {
      let groups: Group[] = [];
      for await (const group of search(device, open, text, stop.signal)) {
        if (group.entries.length === 0) continue;
        groups = [...groups, group];
        report(groups, false);
        if (groups.flatMap(({ entries }) => entries).length >= ENOUGH_ENTRIES) break;
      }
      report(groups, true);
    }
    if (text && readyCount > 0) turn.current = turn.current.then(gather).catch((error) => report([], true, error));
    else report([], true);
    return () => stop.abort();
  }, [device, open, text, readyCount]);

  if (found.error) throw found.error;
  return found;
}
