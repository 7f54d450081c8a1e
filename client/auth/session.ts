import { z } from "zod";
import { type Account, accountSchema } from "#shared/access/account.ts";
import type { UserId } from "#shared/values/id.ts";
import { request, requestJson } from "../api/request.ts";
import { Outbox } from "../sync/outbox.ts";
import { engineName, outboxName } from "../sync/storage-names.ts";
import type { ChannelMessage } from "../sync/tab-messages.ts";
import { amendBrowserUser, readBrowserUser } from "./browser-user.ts";

const userChanges = new BroadcastChannel("counterfoil-user-changed");

const sessionSchema = z.object({ account: accountSchema.nullable(), demo: z.boolean() });
export type ServerSession = z.infer<typeof sessionSchema>;

/** No tab goes on showing one user's books after another has signed in, or after they have signed out. */
export function leaveWhenUserChanges(): void {
  userChanges.onmessage = () => location.replace("/");
}

export async function askServerSession(): Promise<ServerSession> {
  if ((await readBrowserUser()).signOutPending) await endServerSession();
  return requestJson("GET", "/api/session", sessionSchema);
}

async function endServerSession(): Promise<void> {
  await request("DELETE", "/api/session");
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
  // If there is an account already, the engine replaces it, since it must see what has changed.
  await outbox.amendFacts((facts) => ({ account, ...facts }));
  outbox.close();

  if (before.userId !== userId) return userChanges.postMessage(null);
  const engine = new BroadcastChannel(engineName(userId));
  engine.postMessage({ type: "reconnect" } satisfies ChannelMessage);
  engine.close();
}

/** Works offline too. The page that loads next wipes the user's data. */
export async function signOut(userId: UserId, destination = "/"): Promise<void> {
  await amendBrowserUser({ userId: null, discard: userId, signOutPending: true });
  userChanges.postMessage(null);
  location.replace(destination);
}
