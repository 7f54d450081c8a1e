import { expect, test } from "vitest";
import { resetTwoFactorCommand } from "#server/cli/reset-two-factor.ts";
import { setFirmRole, setRole } from "#server/membership/roster.ts";
import { transact } from "#server/sync/transact.ts";
import { getSession, signOut } from "#shared/api/auth.ts";
import { getFirm } from "#shared/api/firms.ts";
import { acceptInvitation } from "#shared/api/invitations.ts";
import * as api from "#shared/api/two-factor.ts";
import { getTeam } from "#shared/api/workspaces.ts";
import { roomAddress } from "#shared/notes/rooms.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { invite, signUpWith } from "#tests/support/invitations.ts";
import { writtenMail } from "#tests/support/mail.ts";
import { connect, ProtocolClient } from "#tests/support/protocol-client.ts";
import { RoomClient } from "#tests/support/room-client.ts";
import { flagsFor } from "#tests/support/storage.ts";
import { signInAs, turnOn } from "#tests/support/two-factor.ts";

const HELD = { awaits: "twoFactorSetUp" };
const setRequired = (firm, isRequired) =>
  httpAs(firm, "accountantAdmin").call(api.requireTwoFactor, { firmId: firm.id }, { isRequired });
const reset = (firm, person, password = PASSWORD) =>
  httpAs(firm, "accountantAdmin").call(
    api.resetTwoFactor,
    { firmId: firm.id, userId: firm.people[person].id },
    { password },
  );

async function requiringFirm() {
  const firm = await startFirm();
  await turnOn(firm, "accountantAdmin");
  expect((await setRequired(firm, true)).status).toBe(200);
  return firm;
}

test("staff without it are cut off, are told to wait rather than refused, and go on once they have it", async () => {
  const firm = await startFirm();
  const { workspaceId } = firm;
  const ben = httpAs(firm, "accountant");
  const enterRoom = () => new RoomClient(ben, roomAddress(firm.people.accountant.id, workspaceId, "notes"));
  const [socket, room, client] = [await connect(firm, "accountant"), enterRoom(), await connect(firm, "clientOwner")];
  await room.opened;
  await room.flush();
  expect((await setRequired(firm, true)).status).toBe(409);
  await turnOn(firm, "accountantAdmin");
  await setRequired(firm, true);

  expect([await socket.closed, await room.closed]).toEqual([CLOSE.accessChanged, CLOSE.accessChanged]);
  for (const again of [new ProtocolClient(ben, workspaceId), enterRoom()])
    expect([await again.closed, again.received]).toEqual([CLOSE.signedOut, []]);
  const file = `/api/workspaces/${workspaceId}/files/documents/${newId()}`;
  const answers = await Promise.all([
    ben.call(getFirm, { firmId: firm.id }),
    ben.call(getTeam, { workspaceId }),
    ben.request("GET", file),
    ben.request("HEAD", `${file}/upload`, undefined, { "tus-resumable": "1.0.0", "upload-length": "1" }),
    httpAs(firm, "guest").call(api.requireTwoFactor, { firmId: firm.id }, { isRequired: false }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 401, 401]);
  expect(await ben.must(getSession)).toMatchObject({
    account: null,
    twoFactorDue: { requiredBy: ["Ashgrove Accounting"] },
  });
  expect((await signInAs(firm, "accountant")).json).toEqual(HELD);

  await client.snapshot();
  expect(await httpAs(firm, "outsider").account()).not.toBeNull();

  await turnOn(firm, "accountant");
  await (await connect(firm, "accountant")).snapshot();
  expect((await ben.call(api.turnOffTwoFactor, {}, { password: PASSWORD })).json.error).toContain(
    "Ashgrove Accounting requires",
  );
});

test("whoever becomes staff is held, by invitation or by promotion, until the firm stops requiring it", async () => {
  const firm = await requiringFirm();
  const inviteAs = (email, role) => invite(firm, "accountantAdmin", email, role);
  expect((await signUpWith(firm, await inviteAs("anna@example.com", "member"))).json.account).toEqual(HELD);
  expect(
    (await signUpWith(firm, await inviteAs("carl@example.com", "clientOwner"))).json.account.workspaces,
  ).toHaveLength(1);
  const token = await inviteAs("olga@example.com", "accountant");
  expect((await httpAs(firm, "outsider").must(acceptInvitation, { token })).account).toEqual(HELD);
  await firm.setRole("clientMember", "accountant");
  expect(await httpAs(firm, "clientMember").account()).toBeNull();

  const { staff } = await httpAs(firm, "accountantAdmin").must(api.getFirmTwoFactor, { firmId: firm.id });
  expect(staff.map(({ name, hasTwoFactor }) => (hasTwoFactor ? `${name}+` : name)).join()).toBe(
    "Ada+,Anna,Ben,Dan,Gus,Mia,Olga",
  );

  await httpAs(firm, "colleague").must(signOut);
  await setRequired(firm, false);
  expect(await httpAs(firm, "clientMember").account()).not.toBeNull();
  expect(await httpAs(firm, "colleague").account()).toBeNull();
});

test("an admin's reset signs a colleague out and voids their codes", async () => {
  const firm = await requiringFirm();
  expect((await reset(firm, "accountant")).status).toBe(409);
  const { recoveryCodes } = await turnOn(firm, "accountant");
  await turnOn(firm, "clientOwner");
  const socket = await connect(firm, "accountant");
  const refusals = [
    reset(firm, "accountant", "not my password"),
    reset(firm, "accountantAdmin"),
    reset(firm, "clientOwner"),
  ];
  expect((await Promise.all(refusals)).map(({ status }) => status)).toEqual([403, 409, 404]);

  expect((await reset(firm, "accountant")).status).toBe(200);
  expect(await socket.closed).toBe(CLOSE.signedOut);
  const told = (await writtenMail(firm)).filter(({ text }) => text.includes("reset the two-factor"));
  expect(told.map(({ to }) => to.value[0].address)).toEqual(["ben@example.com"]);
  const { http, json } = await signInAs(firm, "accountant");
  expect(json).toEqual(HELD);
  await turnOn(firm, http);
  expect((await signInAs(firm, "accountant", recoveryCodes[0])).status).toBe(403);
});

test("an account that another firm relies on is for the operator to reset, or for an admin of both", async () => {
  const firm = await startFirm();
  const { accountant, colleague, outsider, accountantAdmin } = firm.people;
  await transact(firm.services, async (work) => {
    await setRole(work, {
      workspaceId: firm.otherWorkspaceId,
      userId: accountant.id,
      role: "clientMember",
      by: outsider.id,
    });
    await setFirmRole(work, firm.otherFirmId, colleague.id, "member");
  });
  for (const person of ["accountant", "colleague"] as const) {
    await turnOn(firm, person);
    expect(await reset(firm, person)).toMatchObject({
      status: 403,
      json: { error: expect.not.stringContaining("Birch") },
    });
  }
  await transact(firm.services, (work) => setFirmRole(work, firm.otherFirmId, accountantAdmin.id, "admin"));
  expect((await reset(firm, "colleague")).status).toBe(200);

  const flags = flagsFor(firm.services.settings);
  const operator = (email) => resetTwoFactorCommand().parseAsync([email, ...flags], { from: "user" });
  await firm.idle();
  await operator(" Ben@Example.com");
  expect(await new HttpClient(firm, accountant.token).account()).toBeNull();
  expect((await signInAs(firm, "accountant")).json.user.name).toBe("Ben");
  await expect(operator("ben@example.com")).rejects.toThrow("does not have two-factor sign-in");
  await expect(operator("nobody@example.com")).rejects.toThrow("There is no account");
});
