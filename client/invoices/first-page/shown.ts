import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { lazyPart } from "../../app/lazy-part.ts";
import { type FirstPage, RELEASE, withFirstPages } from "./store.ts";

export const FirstPageTable = lazyPart(() => import("./view.tsx"), "FirstPageTable");

let recalled: { workspaceId: WorkspaceId; page: FirstPage } | undefined;

/** If the app is being opened at a plain invoice list, gets its first page ready to be shown at once. */
export async function recallFirstPage(userId: UserId): Promise<void> {
  const workspaceId = /^\/w\/(\w+)\/invoices\/?$/.exec(location.pathname + location.search)?.[1];
  if (!workspaceId) return;
  const [page] = await Promise.all([
    withFirstPages(userId, (db) => db.get("pages", workspaceId)),
    FirstPageTable.preload(),
  ]);
  if (page?.release === RELEASE && page.invoices.length > 0) recalled = { workspaceId, page };
}

export function firstPageOf(workspaceId: WorkspaceId): FirstPage | undefined {
  return recalled?.workspaceId === workspaceId ? recalled.page : undefined;
}

/** Once the real list has been shown, the remembered one must not come back. */
export function forgetFirstPage(): void {
  recalled = undefined;
}
