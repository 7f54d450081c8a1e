import type { UserId } from "#shared/values/id.ts";
import { readBrowserUser } from "../auth/browser-user.ts";
import { showFirstPage } from "../invoices/first-page/show.ts";
import { keepEngine } from "../sync/engine-keeper.ts";
import type { Observable } from "../sync/observable.ts";

export interface HeadStart {
  userId: UserId;
  engineTrouble: Observable<string | null>;
}

/** Null if nobody is signed in, or if something is in the way, which the app itself will meet and explain. */
export async function takeHeadStart(root: HTMLElement): Promise<HeadStart | null> {
  const user = isSecureContext ? await readBrowserUser().catch(() => null) : null;
  if (!user?.userId) return null;
  const engineTrouble = keepEngine(user.userId);
  await showFirstPage(root, user.userId).catch(console.warn);
  return { userId: user.userId, engineTrouble };
}
