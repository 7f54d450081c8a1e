import type { Account } from "#shared/access/account.ts";
import * as api from "#shared/api/auth.ts";
import type { AnswerOf } from "#shared/api/endpoint.ts";
import type { UserId } from "#shared/values/id.ts";
import { call } from "../api/call.ts";
import { Outbox } from "../sync/outbox.ts";
import { withAccount } from "../sync/outbox-schema.ts";
import { engineName, outboxName } from "../sync/storage-names.ts";
import type { ChannelMessage } from "../sync/tab-messages.ts";
import { amendBrowserUser, readBrowserUser } from "./browser-user.ts";

const userChanges = new BroadcastChannel("counterfoil-user-changed");

/** No tab goes on showing one user's books after another has signed in, or after they have signed out. */
export function leaveWhenUserChanges(): void {
  userChanges.onmessage = () => location.replace("/");
}

export async function askServerSession(): Promise<AnswerOf<typeof api.getSession>> {
  if ((await readBrowserUser()).signOutPending) await endServerSession();
  return call(api.getSession, {}, {});
}

async function endServerSession(): Promise<void> {
  await call(api.signOut, {}, {});
  await amendBrowserUser({ signOutPending: false });
}

/** Makes this browser the account's, now that the server has signed it in. */
export async function adopt(account: Account): Promise<void> {
  const userId = account.user.id;
  const before = await readBrowserUser();
  await amendBrowserUser({
    userId,
    signOutPending: false,
    discard: before.discard === userId ? undefined : before.discard,
  });
  const outbox = await Outbox.open(outboxName(userId));
  await outbox.amendFacts((facts) => withAccount(facts, account));
  outbox.close();

  if (before.userId !== userId) return userChanges.postMessage(null);
  const engine = new BroadcastChannel(engineName(userId));
  engine.postMessage({ type: "reconnect" } satisfies ChannelMessage);
  engine.close();
}

/** Works offline too. The page that loads next wipes the user's data, but unsent work only if `discard` names them. */
export async function signOut(discard: UserId | undefined, destination = "/"): Promise<void> {
  await amendBrowserUser({ userId: null, discard, signOutPending: true });
  userChanges.postMessage(null);
  location.replace(destination);
}
