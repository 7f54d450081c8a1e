import { readBrowserUser } from "../auth/browser-user.ts";
import { leaveWhenUserChanges } from "../auth/session.ts";
import { sweep } from "../auth/sweep.ts";
import { recallFirstPage } from "../invoices/first-page/shown.ts";
import { type Device, openDevice } from "../sync/device.ts";

export type Start = { device: Device | null } | { obstacle: string };

const NOT_SECURE =
  "Browsers keep data for offline use only on HTTPS or on localhost, and this page came over plain HTTP. Ask your firm for its HTTPS address.";

/** Needs no server: whoever was signed in here last finds their work as they left it. */
export async function boot(): Promise<Start> {
  if (!isSecureContext) return { obstacle: NOT_SECURE };
  try {
    leaveWhenUserChanges();
    const { userId } = await readBrowserUser();
    const swept = sweep().catch(console.error);
    // The sign-in page appears only once the last user's data is gone.
    if (!userId) await swept;
    if (!userId) return { device: null };
    const [device] = await Promise.all([openDevice(userId), recallFirstPage(userId).catch(console.warn)]);
    return { device };
  } catch (error) {
    return {
      obstacle: `This browser did not let Counterfoil open its storage. Allow site data, then reload. (${error})`,
    };
  }
}
