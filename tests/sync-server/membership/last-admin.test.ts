import { expect, test } from "vitest";
import { adminsOf, leadsOf } from "#server/membership/rights.ts";
import { setRole } from "#server/membership/roster.ts";
import { transact } from "#server/sync/transact.ts";
import { changeFirmRole, getFirm, openWorkspace, removeFromFirm } from "#shared/api/firms.ts";
import { changeRole, joinWorkspace, removeFromWorkspace } from "#shared/api/workspaces.ts";
import { auditEntries } from "#shared/audit/tables.ts";
import { ENTITY } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { invite, stateOf } from "#tests/support/invitations.ts";

const about = (firm, person) => ({ firmId: firm.id, workspaceId: firm.workspaceId, userId: firm.people[person].id });
const attempt = async (firm, by, endpoint, person, role?) =>
  (await httpAs(firm, by).call(endpoint, about(firm, person), role && { role })).status;

test("a firm's last admin can neither step down nor leave, and trying changes nothing", async () => {
  const firm = await startFirm();
  expect(await attempt(firm, "guest", changeFirmRole, "guest", "member")).toBe(200);
  const [token, log] = [await invite(firm, "accountantAdmin", "anna@example.com", "admin"), await firm.log()];
  expect(await attempt(firm, "accountantAdmin", changeFirmRole, "accountantAdmin", "member")).toBe(409);
  expect(await attempt(firm, "accountantAdmin", removeFromFirm, "accountantAdmin")).toBe(409);
  expect([await stateOf(firm, token), await firm.log()]).toEqual(["pending", log]);

  expect(await attempt(firm, "accountantAdmin", changeFirmRole, "accountant", "admin")).toBe(200);
  expect(await attempt(firm, "accountantAdmin", removeFromFirm, "accountantAdmin")).toBe(200);
});

test("a workspace's only accountant admin can neither step down nor leave, until there is another", async () => {
  const firm = await startFirm();
  expect(await attempt(firm, "accountantAdmin", changeRole, "accountantAdmin", "accountant")).toBe(409);
  expect(await attempt(firm, "accountantAdmin", removeFromWorkspace, "accountantAdmin")).toBe(409);
  expect(await attempt(firm, "accountantAdmin", changeRole, "accountant", "accountantAdmin")).toBe(200);
  expect(await attempt(firm, "accountantAdmin", removeFromWorkspace, "accountantAdmin")).toBe(200);
  const trail = (await firm.rows(auditEntries)).map(({ sentence }) => sentence);
  expect(trail).toEqual(expect.arrayContaining(["Ada made Ben accountant admin.", "Ada left the workspace."]));
  expect(trail).not.toContain("Ada became accountant.");
});

test.for([
  ["each other", "firm", 404],
  ["themselves", "firm", 409],
  ["each other", "workspace", 404],
  ["themselves", "workspace", 409],
])("two admins who demote %s in the %s at once cannot both win", async ([whom, place, refusal]) => {
  const firm = await startFirm();
  await firm.setRole("guest", "accountantAdmin");
  const [endpoint, role] = place === "firm" ? [changeFirmRole, "member"] : [changeRole, "accountant"];
  const admins = ["accountantAdmin", "guest"];
  const targets = whom === "themselves" ? admins : admins.toReversed();
  const statuses = await Promise.all(admins.map((by, index) => attempt(firm, by, endpoint, targets[index], role)));
  expect(statuses.sort()).toEqual([200, refusal]);
  const { db } = firm.services;
  expect(await (place === "firm" ? adminsOf(db, firm.id) : leadsOf(db, firm.workspaceId))).toHaveLength(1);
});

test("changing a role is no way to add someone", async () => {
  const firm = await startFirm();
  for (const person of ["colleague", "guest"])
    expect(await attempt(firm, "accountantAdmin", changeRole, person, "accountant")).toBe(404);
  expect(await attempt(firm, "accountantAdmin", changeFirmRole, "clientOwner", "member")).toBe(404);
});

test("removal from the firm takes all of its workspaces, flags those left without a lead, and leaves the account", async () => {
  const firm = await startFirm();
  const [ada, gus, place] = [httpAs(firm, "accountantAdmin"), httpAs(firm, "guest"), { firmId: firm.id }];
  const client = { name: "Oak Dental", country: "DE", currency: "EUR", entity: ENTITY, owner: null };
  const { id } = await ada.must(openWorkspace, place, client);
  await firm.setRole("guest", "accountant");
  const elsewhere = { workspaceId: firm.otherWorkspaceId, userId: firm.people.accountantAdmin.id, role: "accountant" };
  await transact(firm.services, (work) => setRole(work, { ...elsewhere, by: firm.people.outsider.id }));
  const withoutLead = async () => (await gus.must(getFirm, place)).forAdmins.withoutLead;
  expect(await withoutLead()).toEqual([]);

  expect(await attempt(firm, "guest", removeFromFirm, "accountantAdmin")).toBe(200);
  expect(await ada.account()).toMatchObject({
    user: { name: "Ada" },
    firms: [],
    workspaces: [{ id: firm.otherWorkspaceId }],
  });
  expect(await withoutLead()).toEqual([firm.workspaceId, id]);
  await gus.must(joinWorkspace, firm);
  expect(await withoutLead()).toEqual([id]);
});
