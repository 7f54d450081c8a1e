import { useEffect, useState } from "react";
import type { Document } from "#shared/documents/tables.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { Unreachable } from "../api/request.ts";
import { useDevice, useObserved } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import type { Device } from "../sync/device.ts";
import { isFileAt } from "../sync/outbox.ts";
import { fetchDocument } from "./fetch-document.ts";
import { fileCacheOf } from "./file-cache.ts";

export type Content =
  | { state: "here"; blob: Blob }
  | { state: "looking" | "fetching" | "onItsWay" | "offline" }
  | { state: "failed"; problem: string };

type Wanted = Pick<Document, "id" | "sha256" | "fileArrived"> & { workspaceId: WorkspaceId };

export async function findContent({ outbox, userId }: Device, wanted: Wanted, onFetch: () => void): Promise<Content> {
  const address = { holder: "documents", id: wanted.id } as const;
  const unsent = (await outbox.files()).find((file) => isFileAt(file, wanted.workspaceId, address));
  // A cache that cannot be read or written only costs a download.
  const cache = fileCacheOf(userId);
  const local = unsent?.content ?? (await cache.view(wanted, new Date()).catch(() => undefined));
  if (local) return { state: "here", blob: local };
  if (!wanted.fileArrived) return { state: "onItsWay" };
  onFetch();
  const blob = await fetchDocument(userId, wanted);
  void cache.put(wanted, blob, new Date()).catch(() => {});
  return { state: "here", blob };
}

function failure(error: unknown): Content {
  if (error instanceof Unreachable) return { state: "offline" };
  return { state: "failed", problem: error instanceof Error ? error.message : String(error) };
}

/** One document's bytes, for as long as the component is shown. What is missing is looked for again when it may have come. */
export function useContent({ id, sha256, fileArrived }: Document): { content: Content; retry(): void } {
  const device = useDevice();
  const workspaceId = useWorkspace().id;
  const connection = useObserved(device.engine.status)?.connection;
  const [content, setContent] = useState<Content>({ state: "looking" });
  const [attempt, setAttempt] = useState(0);
  const isHere = content.state === "here";

  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of connection or attempt is a reason to look again
  useEffect(() => {
    if (isHere) return;
    let isCurrent = true;
    const show = (found: Content): void => {
      if (isCurrent) setContent(found);
    };
    // While offline, each new try would make the message flicker.
    const onFetch = (): void =>
      setContent((shown) => (["looking", "onItsWay", "failed"].includes(shown.state) ? { state: "fetching" } : shown));
    void findContent(device, { workspaceId, id, sha256, fileArrived }, onFetch).catch(failure).then(show);
    return () => {
      isCurrent = false;
    };
  }, [device, workspaceId, id, sha256, fileArrived, isHere, connection, attempt]);

  return { content, retry: () => setAttempt(attempt + 1) };
}
