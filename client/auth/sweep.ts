import type { UserId } from "#shared/values/id.ts";
import { Outbox } from "../sync/outbox.ts";
import { engineName, listStored, outboxName, type Stored } from "../sync/storage-names.ts";
import { amendBrowserUser, readBrowserUser } from "./browser-user.ts";

const TRIES = 20;

/** A worker's files can stay open for a moment after its lock is released. */
async function remove(stored: Stored): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await stored.remove();
    } catch (error) {
      if (attempt === TRIES) throw error;
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
  }
}

async function hasUnsentWork(userId: UserId): Promise<boolean> {
  const outbox = await Outbox.open(outboxName(userId));
  const { waiting, attention } = await outbox.tally();
  outbox.close();
  return waiting + attention > 0;
}

/**
 * Wipes what anyone but the current user has in this browser. Only unsent work is spared, unless its author
 * chose to discard it: it waits for them to sign in again. This runs at every start, so an interrupted wipe is finished.
 */
export async function sweep(): Promise<void> {
  for (const userId of new Set((await listStored()).map((stored) => stored.userId))) {
    if (userId === (await readBrowserUser()).userId) continue;
    await navigator.locks.request(engineName(userId), async () => {
      const { userId: current, discard } = await readBrowserUser();
      if (userId === current) return;
      // Listed again, since another tab may have swept while this one waited for the lock.
      for (const stored of (await listStored()).filter((each) => each.userId === userId)) {
        if (stored.kind !== "outbox" || userId === discard || !(await hasUnsentWork(userId))) await remove(stored);
      }
      if (userId === discard) await amendBrowserUser({ discard: undefined });
    });
  }
}
