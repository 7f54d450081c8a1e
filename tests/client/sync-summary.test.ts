import { expect, test } from "vitest";
import { summarize } from "#client/sync/sync-summary.ts";

const settled = { connection: "online", isCaughtUp: true, waiting: 0, isSaving: false };

test.each([
  [{}, "Up to date"],
  [{ isSaving: true }, "Saving…"],
  [{ waiting: 3 }, "3 changes waiting"],
  [{ isCaughtUp: false }, "Getting changes…"],
  [{ connection: "connecting" }, "Connecting…"],
  [{ connection: "offline" }, "Offline"],
  [{ connection: "offline", waiting: 1 }, "1 change waiting"],
  [{ connection: "signedOut" }, "Sign-in needed"],
])("%o reads “%s”", (difference, headline) => {
  const { connection, isCaughtUp, ...rest } = { ...settled, ...difference };
  const status = { connection, isCaughtUp, workspaces: {} };
  expect(summarize({ status, worksOffline: true, ...rest }).headline).toBe(headline);
});
