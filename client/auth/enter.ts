import type { Admission } from "#shared/access/account.ts";
import { amendBrowserUser } from "./browser-user.ts";
import { adopt } from "./session.ts";

/** Only a path of our own, so that a link cannot send someone elsewhere after they sign in. */
function ownPath(path: string): string {
  const url = URL.canParse(path, location.origin) ? new URL(path, location.origin) : null;
  return url?.origin === location.origin ? url.href : "/";
}

/** Starts the app afresh as this account, by way of setting up two-factor sign-in if that is due. */
export async function enter(admission: Admission, path: string): Promise<void> {
  if ("awaits" in admission) {
    await amendBrowserUser({ signOutPending: false });
    location.replace(`/two-factor?${new URLSearchParams({ next: path })}`);
  } else {
    await adopt(admission);
    location.replace(ownPath(path));
  }
  // The form stays busy until the page has gone.
  await new Promise(() => {});
}
