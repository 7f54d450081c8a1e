import { readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createLinks } from "#server/auth/links.ts";
import { openKeys } from "#server/storage/keys.ts";
import { askForReset, checkResetLink } from "#shared/api/auth.ts";
import { getTeam } from "#shared/api/workspaces.ts";
import { eventually } from "#tests/support/eventually.ts";
import { startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { invite, stateOf, tokenOf } from "#tests/support/invitations.ts";
import { startMailServer } from "#tests/support/mail.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

test("a copy of the database holds no token and no key, even while mail is queued", async () => {
  const smtp = await startMailServer();
  await smtp.stop();
  const firm = await startFirm({ smtpUrl: smtp.url, dataFolder: temporaryFolder() });
  const { db, links } = firm.services;
  const http = new HttpClient(firm);
  const invitation = await invite(firm, "accountantAdmin", "anna@example.com");
  await http.must(askForReset, {}, { email: "ben@example.com" });
  await eventually(() => db.selectFrom("jobs").select("attempts").execute()).toEqual([
    { attempts: 1 },
    { attempts: 1 },
  ]);
  const stored = await db.selectFrom("passwordResets").selectAll().executeTakeFirstOrThrow();
  const reset = links.token("reset-password", stored.id);
  await http.must(checkResetLink, { token: reset });

  const read = (name: string) => readFile(join(firm.folder, name));
  const copy = Buffer.concat([await read("counterfoil.sqlite"), await read("counterfoil.sqlite-wal")]);
  expect(copy.includes("anna@example.com")).toBe(true);
  const tokens = [invitation, reset, links.token("set-up", "first-firm"), firm.people.accountant.token];
  for (const secret of [...tokens.map((token) => Buffer.from(token, "base64url")), await read("links.key")]) {
    for (const form of [secret, secret.toString("base64url"), secret.toString("hex")])
      expect(copy.includes(form)).toBe(false);
  }

  const { id, tokenHash } = await db.selectFrom("invitations").selectAll().executeTakeFirstOrThrow();
  const withAnotherKey = createLinks((await openKeys(temporaryFolder())).links).token("invitation", id);
  for (const guess of [id, tokenHash, withAnotherKey]) expect(await stateOf(firm, guess)).toBe("unknown");
  expect((await http.call(checkResetLink, { token: stored.tokenHash })).status).toBe(410);
  expect((await stat(join(firm.folder, "links.key"))).mode & 0o077).toBe(0);
});

test("links survive a restart; with a new key the old ones die, and the pending list shows ones that work", async () => {
  const firm = await startFirm({ dataFolder: temporaryFolder() });
  const before = await invite(firm, "accountantAdmin", "anna@example.com");
  await firm.restart();
  expect(await stateOf(firm, before)).toBe("pending");

  await rm(join(firm.folder, "links.key"));
  await firm.restart();
  const { invitations } = await httpAs(firm, "accountantAdmin").must(getTeam, { workspaceId: firm.workspaceId });
  expect([await stateOf(firm, before), await stateOf(firm, tokenOf(invitations[0].link))]).toEqual([
    "unknown",
    "pending",
  ]);
});

test("an empty key is refused, not used", async () => {
  const folder = temporaryFolder();
  await writeFile(join(folder, "links.key"), "");
  await expect(openKeys(folder)).rejects.toThrow("links.key is damaged");
});
