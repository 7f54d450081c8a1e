import { expect, test } from "vitest";
import { DAY_MS, MINUTE_MS } from "#server/core.ts";
import { signIn } from "#shared/api/auth.ts";
import { changeFirmRole, getFirm, removeFromFirm } from "#shared/api/firms.ts";
import { acceptInvitation, openInvitation, revokeInvitation } from "#shared/api/invitations.ts";
import { getTeam, joinWorkspace } from "#shared/api/workspaces.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { invite, invitee, sendBatch, signUpWith, stateOf, tokenOf } from "#tests/support/invitations.ts";

/** Olga's invitation tells only why it is dead, and lets nobody in. */
async function expectDead(firm, token: string, state: string) {
  const olga = httpAs(firm, "outsider");
  expect(await olga.must(openInvitation, { token })).toEqual({ state });
  expect((await olga.call(acceptInvitation, { token })).status).toBe(410);
  expect((await signUpWith(firm, token)).status).toBe(410);
}

test("a newcomer sees the invitation, signs up under its address, and gets the workspace but no firm role", async () => {
  const firm = await startFirm();
  const batch = await sendBatch(
    firm,
    "accountantAdmin",
    "workspace",
    [invitee("anna@example.com", "accountant", " Anna ")],
    "Hello",
  );
  const token = tokenOf(batch.results[0].link);
  expect(await new HttpClient(firm).must(openInvitation, { token })).toEqual({
    state: "pending",
    email: "anna@example.com",
    name: "Anna",
    role: "accountant",
    inviter: "Ada",
    firmName: "Ashgrove Accounting",
    workspaceName: "Lindenhof Bakery",
    message: "Hello",
    hasAccount: false,
  });

  const { http, json } = await signUpWith(firm, token, { email: "other@example.com", role: "accountantAdmin" });
  expect(json).toEqual({ workspaceId: firm.workspaceId, account: await http.account() });
  expect(json.account).toMatchObject({
    user: { email: "anna@example.com" },
    firms: [],
    workspaces: [{ standing: "accountant" }],
  });
  expect((await http.call(getFirm, { firmId: firm.id })).status).toBe(404);
});

test.for([
  ["admin", [{ standing: "guest" }]],
  ["member", []],
])("an invitation to the firm as %s leads to the dashboard", async ([role, workspaces]) => {
  const firm = await startFirm();
  const { json } = await signUpWith(firm, await invite(firm, "guest", "anna@example.com", role));
  expect(json).toMatchObject({ workspaceId: null, account: { firms: [{ id: firm.id, role }], workspaces } });
});

test("the wrong account is refused without spending the invitation, and the link never opens the right one", async () => {
  const firm = await startFirm();
  const token = await invite(firm, "clientOwner", "OLGA@example.com");
  expect((await httpAs(firm, "colleague").call(acceptInvitation, { token })).status).toBe(403);
  const { http, status } = await signUpWith(firm, token, { password: "a new password" });
  expect([status, http.token]).toEqual([409, ""]);
  expect(await http.must(openInvitation, { token })).toMatchObject({ state: "pending" });

  const signedIn = await http.must(signIn, {}, { email: "olga@example.com", password: PASSWORD });
  expect(signedIn.workspaces).toHaveLength(1);
  const { account } = await http.must(acceptInvitation, { token });
  expect(account.workspaces.map(({ standing }) => standing).sort()).toEqual(["accountantAdmin", "clientMember"]);
});

test("a link works once, and does not let a removed member back in", async () => {
  const firm = await startFirm();
  const token = await invite(firm, "accountantAdmin", "olga@example.com");
  await httpAs(firm, "outsider").must(acceptInvitation, { token });
  await firm.setRole("outsider", null);
  await expectDead(firm, token, "accepted");
});

test("of two who sign up with one link at once, one gets in", async () => {
  const firm = await startFirm();
  const token = await invite(firm, "accountantAdmin", "anna@example.com");
  const answers = await Promise.all([signUpWith(firm, token), signUpWith(firm, token)]);
  expect(answers.map(({ status, http }) => [status, http.token !== ""]).sort()).toEqual([
    [200, true],
    [410, false],
  ]);
});

test("an invitation expires at 14 days", async () => {
  const firm = await startFirm();
  const token = await invite(firm, "accountantAdmin", "olga@example.com");
  firm.clockAheadMs = 14 * DAY_MS - MINUTE_MS;
  expect(await stateOf(firm, token)).toBe("pending");
  firm.clockAheadMs = 14 * DAY_MS;
  await expectDead(firm, token, "expired");
});

test("a revoked link stays dead when the address is invited again", async () => {
  const firm = await startFirm();
  const [cleo, token] = [httpAs(firm, "clientOwner"), await invite(firm, "clientOwner", "olga@example.com")];
  const [{ id: invitationId }] = (await cleo.must(getTeam, firm)).invitations;
  await cleo.must(revokeInvitation, { invitationId });
  expect((await cleo.must(getTeam, firm)).invitations).toEqual([]);
  expect(await stateOf(firm, await invite(firm, "clientOwner", "olga@example.com"))).toBe("pending");
  await expectDead(firm, token, "revoked");
  expect((await cleo.call(revokeInvitation, { invitationId })).status).toBe(410);
});

test.for(["clientMember", "accountant", null])(
  "invitations lapse for good when their sender becomes %s",
  async (role) => {
    const firm = await startFirm();
    const [cleos, adas] = [
      await invite(firm, "clientOwner", "olga@example.com"),
      await invite(firm, "accountantAdmin", "a@example.com"),
    ];
    await firm.setRole("clientOwner", role);
    await firm.setRole("clientOwner", "clientOwner");
    await expectDead(firm, cleos, "lapsed");
    expect(await stateOf(firm, adas)).toBe("pending");
  },
);

test("only the invitations that their sender could no longer send lapse", async () => {
  const firm = await startFirm();
  const tokens = [];
  for (const role of ["admin", "accountant", "clientMember"])
    tokens.push(await invite(firm, "accountantAdmin", `${role}@example.com`, role));
  const states = () => Promise.all(tokens.map((token) => stateOf(firm, token)));
  const [gus, ada] = [httpAs(firm, "guest"), { firmId: firm.id, userId: firm.people.accountantAdmin.id }];

  await gus.must(changeFirmRole, ada, { role: "member" });
  expect(await states()).toEqual(["lapsed", "pending", "pending"]);
  await firm.setRole("accountantAdmin", "clientOwner");
  expect(await states()).toEqual(["lapsed", "lapsed", "pending"]);
  await gus.must(removeFromFirm, ada);
  expect(await states()).toEqual(["lapsed", "lapsed", "lapsed"]);
});

test("an invitation is closed when its recipient gets in another way, or is removed from the firm", async () => {
  const firm = await startFirm();
  const [guss, mias] = [
    await invite(firm, "clientOwner", "gus@example.com"),
    await invite(firm, "clientOwner", "mia@example.com"),
  ];
  const gus = httpAs(firm, "guest");
  await gus.must(joinWorkspace, firm);
  await gus.must(removeFromFirm, { firmId: firm.id, userId: firm.people.colleague.id });
  expect([await stateOf(firm, guss), await stateOf(firm, mias)]).toEqual(["accepted", "revoked"]);
});

test("a link says that an address has an account only if its inviter knows that already", async () => {
  const firm = await startFirm();
  async function tells(by, email, role = "clientMember") {
    const token = await invite(firm, by, email, role);
    return (await new HttpClient(firm).must(openInvitation, { token })).hasAccount;
  }
  expect(await tells("accountantAdmin", "mia@example.com", "accountant")).toBe(true);
  expect(await tells("accountantAdmin", "cleo@example.com", "member")).toBe(true);
  expect(await tells("accountantAdmin", "olga@example.com", "member")).toBe(false);
  expect(await tells("clientOwner", "gus@example.com")).toBe(false);
  expect(await tells("clientOwner", "olga@example.com")).toBe(false);
});
