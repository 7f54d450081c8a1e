import { expect, test } from "vitest";
import { DAY_MS } from "#server/core.ts";
import { getFirmSettings } from "#shared/api/firms.ts";
import { inviteToWorkspace } from "#shared/api/invitations.ts";
import { getTeam } from "#shared/api/workspaces.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { invite, invitee, sendBatch, stateOf, tokenOf } from "#tests/support/invitations.ts";
import { writtenMail } from "#tests/support/mail.ts";

const sent = (email: string) => ({ email, link: expect.stringMatching(/\/invitation\/[\w-]{43}$/) });
const pendingFor = async (firm, person) =>
  (await httpAs(firm, person).must(getTeam, { workspaceId: firm.workspaceId })).invitations;

test("each row of a batch has its own result, and only the good rows are mailed", async () => {
  const firm = await startFirm();
  await invite(firm, "clientOwner", "early@example.com");
  const { results } = await sendBatch(firm, "accountantAdmin", "workspace", [
    invitee("  Anna@Example.COM "),
    invitee("anna@example.com", "accountant"),
    invitee(" EARLY@example.com\t"),
    invitee("Ben@example.com "),
    invitee("anna@example"),
    invitee(""),
    invitee("long@example.com", "clientMember", "x".repeat(301)),
    invitee("nul@example.com", "clientMember", "a\0b"),
    invitee("boss@example.com", "admin"),
    invitee("o'neill+books@example.co.uk", "accountantAdmin"),
  ]);
  expect(results).toEqual([
    sent("anna@example.com"),
    { error: "anna@example.com has already been invited." },
    { error: "early@example.com has already been invited." },
    { error: "ben@example.com is already a member." },
    { error: "The address must look like name@example.com." },
    { error: "The address must look like name@example.com." },
    { error: "The name must be at most 300 characters." },
    { error: "The name holds a character that cannot be stored." },
    { error: "You cannot invite someone as admin." },
    sent("o'neill+books@example.co.uk"),
  ]);
  const mailed = (await writtenMail(firm)).map(({ to }) => to.value[0].address);
  expect(mailed.sort()).toEqual(["anna@example.com", "early@example.com", "o'neill+books@example.co.uk"]);
});

test("a batch has 1 to 10 rows and a message of up to 500 characters", async () => {
  const firm = await startFirm();
  const send = (rows: number, chars: number) =>
    httpAs(firm, "accountantAdmin").call(inviteToWorkspace, firm, {
      invitees: Array.from({ length: rows }, (_, n) => invitee(`${n}@example.com`)),
      message: "é".repeat(chars),
    });
  expect((await send(0, 0)).json).toEqual({ error: "The invitees must not be empty." });
  expect((await send(11, 0)).json).toEqual({ error: "The invitees must be at most 10." });
  expect((await send(1, 501)).json).toEqual({ error: "The message must be at most 500 characters." });
  expect(await pendingFor(firm, "accountantAdmin")).toEqual([]);
  await send(10, 500);
  expect(await pendingFor(firm, "accountantAdmin")).toHaveLength(10);
});

test.for([
  ["accountantAdmin", "workspace", ["accountantAdmin", "accountant", "clientOwner", "clientMember"]],
  ["clientOwner", "workspace", ["clientMember"]],
  ["guest", "firm", ["admin", "member"]],
])("the roles that %s may offer in the %s", async ([by, to, allowed]) => {
  const roles = ["accountantAdmin", "accountant", "clientOwner", "clientMember", "admin", "member"];
  const { results } = await sendBatch(
    await startFirm(),
    by,
    to,
    roles.map((role) => invitee(`${role}@example.com`, role)),
  );
  expect(roles.filter((_, index) => results[index].link)).toEqual(allowed);
});

test("a duplicate is judged within one place, and an expired invitation is none", async () => {
  const firm = await startFirm();
  await expect(invite(firm, "guest", " MIA@example.com", "admin")).rejects.toThrow("already a member");
  await invite(firm, "guest", "anna@example.com", "member");
  await expect(invite(firm, "accountantAdmin", "Anna@example.com", "admin")).rejects.toThrow("already been invited");
  const first = await invite(firm, "accountantAdmin", "anna@example.com");
  await invite(firm, "accountantAdmin", "mia@example.com", "accountant");

  firm.clockAheadMs = 14 * DAY_MS;
  const second = await invite(firm, "accountantAdmin", "anna@example.com");
  expect([await stateOf(firm, first), await stateOf(firm, second)]).toEqual(["expired", "pending"]);
  expect(await pendingFor(firm, "accountantAdmin")).toHaveLength(1);
});

test("two people who invite one address at once make one invitation", async () => {
  const firm = await startFirm();
  const tries = await Promise.allSettled(
    ["accountantAdmin", "clientOwner"].map((by) => invite(firm, by, "anna@example.com")),
  );
  expect(tries.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

test("a pending list gives the same link again, but to a client owner only their own", async () => {
  const firm = await startFirm();
  const adas = await invite(firm, "accountantAdmin", "a@example.com", "accountant");
  const cleos = await invite(firm, "clientOwner", "b@example.com");
  const firms = await invite(firm, "accountantAdmin", "c@example.com", "member");
  const tokensIn = (list) => Object.fromEntries(list.map(({ email, link }) => [email[0], link && tokenOf(link)]));
  expect(tokensIn(await pendingFor(firm, "accountantAdmin"))).toEqual({ a: adas, b: cleos });
  expect(tokensIn(await pendingFor(firm, "clientOwner"))).toEqual({ a: null, b: cleos });
  expect(tokensIn((await httpAs(firm, "guest").must(getFirmSettings, { firmId: firm.id })).invitations)).toEqual({
    c: firms,
  });
});
