import type { Account } from "#shared/access/account.ts";
import { adopt } from "./session.ts";

/** Only a path of our own, so that a link cannot send someone elsewhere after they sign in. */
function ownPath(path: string): string {
  const url = URL.canParse(path, location.origin) ? new URL(path, location.origin) : null;
  return url?.origin === location.origin ? url.href : "/";
}

/** Starts the app afresh as this account. */
export async function enter(account: Account, path: string): Promise<void> {
  await adopt(account);
  location.replace(ownPath(path));
  // The form stays busy until the page has gone.
  await new Promise(() => {});
}
