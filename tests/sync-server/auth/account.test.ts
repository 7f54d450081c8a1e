import { expect, test } from "vitest";
import { changeName, endDevice, listDevices } from "#shared/api/auth.ts";
import { members } from "#shared/members/tables.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { connect } from "#tests/support/protocol-client.ts";

const FIREFOX = "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0";

test("a person sees their own devices, and ending one cuts its sockets", async () => {
  const firm = await startFirm();
  const [laptop, socket] = [new HttpClient(firm), await connect(firm, "accountant")];
  firm.clockAheadMs = 1000;
  await laptop.request(
    "POST",
    "/api/session",
    { email: "ben@example.com", password: PASSWORD },
    { "user-agent": FIREFOX },
  );
  const devices = await laptop.must(listDevices);
  expect(devices).toMatchObject([
    { name: "Firefox on Windows", isThis: true },
    { name: "An unknown browser", isThis: false },
  ]);
  expect(await new HttpClient(firm, devices[1].id).account()).toBeNull();

  await laptop.must(endDevice, { deviceId: devices[1].id });
  expect(await socket.closed).toBe(CLOSE.signedOut);
  expect(await httpAs(firm, "accountant").account()).toBeNull();
  expect(await laptop.must(listDevices)).toEqual([devices[0]]);
});

test("not even an admin can end another person's sign-in", async () => {
  const firm = await startFirm();
  const [ada, ben] = [httpAs(firm, "accountantAdmin"), httpAs(firm, "accountant")];
  const [{ id }] = await ben.must(listDevices);
  const { json } = await ada.call(endDevice, { deviceId: "0".repeat(64) });
  expect(await ada.call(endDevice, { deviceId: id })).toMatchObject({ status: 404, json });
  expect(await ben.account()).not.toBeNull();
});

test("a new name reaches the member list, and the role stays", async () => {
  const firm = await startFirm();
  await httpAs(firm, "clientMember").must(changeName, {}, { name: " Daniel " });
  const { id, email } = firm.people.clientMember;
  expect(await firm.rows(members)).toContainEqual({ id, email, name: "Daniel", role: "clientMember" });
});
