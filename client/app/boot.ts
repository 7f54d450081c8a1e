import { readBrowserUser } from "../auth/browser-user.ts";
import { leaveWhenUserChanges } from "../auth/session.ts";
import { sweep } from "../auth/sweep.ts";
import { type Device, openDevice } from "../sync/device.ts";
import { keepEngine } from "../sync/engine-keeper.ts";
import type { HeadStart } from "./head-start.ts";

export type Start = { device: Device | null } | { obstacle: string };

const NOT_SECURE =
  "Browsers keep data for offline use only on HTTPS or on localhost, and this page came over plain HTTP. Ask your firm for its HTTPS address.";

/** Needs no server: whoever was signed in here last finds their work as they left it. */
export async function boot(headStart: HeadStart | null): Promise<Start> {
  if (!isSecureContext) return { obstacle: NOT_SECURE };
  try {
    leaveWhenUserChanges();
    const { userId } = await readBrowserUser();
    // The user has changed in another tab since the head start, whose engine must not run on.
    if (headStart && headStart.userId !== userId) location.reload();
    const swept = sweep().catch(console.error);
    // The sign-in page appears only once the last user's data is gone.
    if (!userId) return await swept.then(() => ({ device: null }));
    return { device: await openDevice(userId, headStart?.engineTrouble ?? keepEngine(userId)) };
  } catch (error) {
    return {
      obstacle: `This browser did not let Counterfoil open its storage. Allow site data, then reload. (${error})`,
    };
  }
}
