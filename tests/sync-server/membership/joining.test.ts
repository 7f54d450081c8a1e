import { expect, test } from "vitest";
import * as api from "#shared/api/firms.ts";
import { getTeam, joinWorkspace, requestToJoin } from "#shared/api/workspaces.ts";
import { ENTITY } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { signUpWith, tokenOf } from "#tests/support/invitations.ts";

const standings = async (http) => (await http.account()).workspaces.map(({ standing }) => standing);

async function withRequest() {
  const firm = await startFirm();
  const [mia, gus, place] = [httpAs(firm, "colleague"), httpAs(firm, "guest"), { firmId: firm.id }];
  const inbox = async () => (await gus.must(api.getFirmSettings, place)).joinRequests;
  await mia.must(requestToJoin, firm);
  return { firm, mia, gus, place, inbox, request: { requestId: (await inbox())[0].id } };
}

test("an admin joins as accountant admin", async () => {
  const firm = await startFirm();
  const gus = httpAs(firm, "guest");
  expect(await standings(gus)).toEqual(["guest"]);
  await gus.must(joinWorkspace, firm);
  expect(await standings(gus)).toEqual(["accountantAdmin"]);
});

test("an admin who holds the accountant role has an accountant's rights there, and still manages the firm", async () => {
  const firm = await startFirm();
  await firm.setRole("guest", "accountant");
  const gus = httpAs(firm, "guest");
  expect((await gus.call(joinWorkspace, firm)).status).toBe(409);
  expect(await gus.must(getTeam, firm)).toEqual({ firmTeam: null, invitations: null });
  expect((await gus.must(api.getFirmSettings, { firmId: firm.id })).team).toHaveLength(4);
});

test("a member who has asked sees only the workspace's name, and has one open request", async () => {
  const { firm, mia, gus, place, inbox } = await withRequest();
  expect(await standings(mia)).toEqual([]);
  const workspace = { id: firm.workspaceId, name: "Lindenhof Bakery" };
  expect((await mia.must(api.getFirm, place)).workspaces).toEqual([{ ...workspace, isRequested: true }]);
  expect(await gus.must(api.getFirm, place)).toMatchObject({
    workspaces: [{ isRequested: false }],
    forAdmins: { openRequests: 1 },
  });
  expect((await mia.call(requestToJoin, firm)).status).toBe(409);
  expect(await inbox()).toMatchObject([{ name: "Mia", email: "mia@example.com", workspaceName: workspace.name }]);
});

test("approval makes an accountant, once", async () => {
  const { firm, mia, gus, inbox, request } = await withRequest();
  await gus.must(api.approveJoinRequest, request);
  expect([await standings(mia), await inbox()]).toEqual([["accountant"], []]);
  await firm.setRole("colleague", null);
  expect((await gus.call(api.approveJoinRequest, request)).status).toBe(409);
  expect(await standings(mia)).toEqual([]);
});

test("a rejection needs a reason, and the member may ask again", async () => {
  const { firm, mia, gus, inbox, request } = await withRequest();
  expect((await gus.call(api.rejectJoinRequest, request, { reason: " \n" })).json).toEqual({
    error: "The reason must not be empty.",
  });
  await gus.must(api.rejectJoinRequest, request, { reason: "Not this quarter." });
  expect([await standings(mia), await inbox()]).toEqual([[], []]);
  await mia.must(requestToJoin, firm);
  expect(await inbox()).toHaveLength(1);
});

test("of two admins who decide at once, one decides", async () => {
  const { firm, mia, gus, request } = await withRequest();
  const [approval, rejection] = await Promise.all([
    gus.call(api.approveJoinRequest, request),
    httpAs(firm, "accountantAdmin").call(api.rejectJoinRequest, request, { reason: "No." }),
  ]);
  expect([approval.status, rejection.status].sort()).toEqual([200, 409]);
  expect(await standings(mia)).toEqual(approval.status === 200 ? ["accountant"] : []);
});

test.for(["got in another way", "left the firm"])(
  "a request cannot be approved once its author has %s",
  async (how) => {
    const { firm, mia, gus, place, inbox, request } = await withRequest();
    if (how === "left the firm") await gus.must(api.removeFromFirm, { ...place, userId: firm.people.colleague.id });
    else await firm.setRole("colleague", "accountantAdmin");
    expect(await inbox()).toEqual([]);
    expect((await gus.call(api.approveJoinRequest, request)).status).toBe(409);
    expect(await standings(mia)).toEqual(how === "left the firm" ? [] : ["accountantAdmin"]);
  },
);

test("a new workspace is led by its creator and invites its owner, or is not made at all", async () => {
  const firm = await startFirm();
  const gus = httpAs(firm, "guest");
  const open = (name: string, email: string) =>
    gus.call(
      api.openWorkspace,
      { firmId: firm.id },
      { name, country: "GB", currency: "GBP", entity: ENTITY, owner: { email, name: "" } },
    );
  expect((await open("Fir Joinery", "anna@")).status).toBe(400);
  expect((await open(" lindenhof  BAKERY", "anna@example.com")).status).toBe(409);
  expect(await standings(gus)).toEqual(["guest"]);

  const { id, invitation } = (await open("Fir Joinery", "anna@example.com")).json;
  expect(await standings(gus)).toEqual(["guest", "accountantAdmin"]);
  expect(await standings(httpAs(firm, "accountant"))).toEqual(["accountant"]);
  const { account } = (await signUpWith(firm, tokenOf(invitation.results[0].link))).json;
  expect(account.workspaces).toMatchObject([
    { id, name: "Fir Joinery", country: "GB", currency: "GBP", standing: "clientOwner" },
  ]);
});
