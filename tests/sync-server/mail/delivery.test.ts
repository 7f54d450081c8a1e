import { stat } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MINUTE_MS } from "#server/core.ts";
import { revokeInvitation } from "#shared/api/invitations.ts";
import { getTeam } from "#shared/api/workspaces.ts";
import { eventually } from "#tests/support/eventually.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { invite, invitee, sendBatch, stateOf, tokenOf } from "#tests/support/invitations.ts";
import { linkIn, startMailServer, writtenMail } from "#tests/support/mail.ts";

const RETRIED = "A job failed and will be retried";
const recipientsOf = (smtp) => smtp.received.flatMap(({ recipients }) => recipients).sort();

function skipToNextAttempt(firm): void {
  firm.clockAheadMs += 61 * MINUTE_MS;
  firm.services.signals.emit("jobQueued");
}

async function startWithMailDown() {
  const smtp = await startMailServer();
  await smtp.stop();
  return { smtp, firm: await startFirm({ smtpUrl: smtp.url }) };
}

test("mail is tried again while the SMTP server is down and after a restart, and arrives once", async () => {
  const { smtp, firm } = await startWithMailDown();
  const token = await invite(firm, "accountantAdmin", "anna@example.com");
  await eventually(() => firm.errors.length).toBeGreaterThanOrEqual(1);
  skipToNextAttempt(firm);
  await eventually(() => firm.errors.length).toBeGreaterThanOrEqual(2);
  expect(new Set(firm.errors)).toEqual(new Set([RETRIED]));

  await firm.restart();
  await smtp.resume();
  skipToNextAttempt(firm);
  await firm.idle();
  expect(smtp.received.map((mail) => tokenOf(linkIn(mail)))).toEqual([token]);
  expect(await stateOf(firm, token)).toBe("pending");
});

test("an invitation that is revoked while its mail waits is never sent", async () => {
  const { smtp, firm } = await startWithMailDown();
  const ada = httpAs(firm, "accountantAdmin");
  await sendBatch(firm, "accountantAdmin", "workspace", [invitee("anna@example.com"), invitee("bo@example.com")]);
  await eventually(() => firm.errors.length).toBeGreaterThanOrEqual(2);
  await ada.must(revokeInvitation, { invitationId: (await ada.must(getTeam, firm)).invitations[0].id });
  await smtp.resume();
  skipToNextAttempt(firm);
  await firm.idle();
  expect(recipientsOf(smtp)).toEqual(["bo@example.com"]);
});

test("an address that is refused holds up no other mail, and is given up in the end", async () => {
  const smtp = await startMailServer();
  const firm = await startFirm({ smtpUrl: smtp.url });
  await invite(firm, "accountantAdmin", "first@nowhere.example");
  const batch = ["second@nowhere.example", "anna@example.com", "bo@example.com"].map((email) => invitee(email));
  await sendBatch(firm, "accountantAdmin", "workspace", batch);
  await eventually(() => recipientsOf(smtp)).toEqual(["anna@example.com", "bo@example.com"]);
  await eventually(() => firm.errors.length).toBeGreaterThanOrEqual(2);

  await firm.services.db.updateTable("jobs").set({ attempts: 79 }).execute();
  skipToNextAttempt(firm);
  await firm.idle();
  expect(firm.errors.filter((error) => error !== RETRIED)).toEqual(Array(2).fill("A job was given up"));
});

test("without SMTP the inviter is told so, and the mail is an .eml file that only the operator can read", async () => {
  const firm = await startFirm();
  const { mailed, results } = await sendBatch(firm, "clientOwner", "workspace", [
    invitee("anna@example.com", "clientMember", "Änna"),
  ]);
  expect(mailed).toBe(false);
  const mails = await writtenMail(firm);
  expect(mails).toMatchObject([
    {
      name: expect.stringMatching(/-invitation-\w+\.eml$/),
      to: { value: [{ name: "Änna", address: "anna@example.com" }] },
      html: expect.stringContaining("Hi Änna,"),
    },
  ]);
  expect(linkIn(mails[0])).toBe(results[0].link);
  expect((await stat(join(firm.folder, "mail", mails[0].name))).mode & 0o077).toBe(0);
});
