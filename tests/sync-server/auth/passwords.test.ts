import { expect, test } from "vitest";
import { MINUTE_MS } from "#server/core.ts";
import { askForReset, changePassword, checkResetLink, resetPassword, signIn } from "#shared/api/auth.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { tokenOf } from "#tests/support/invitations.ts";
import { linkIn, writtenMail } from "#tests/support/mail.ts";
import { connect } from "#tests/support/protocol-client.ts";
import { enter } from "#tests/support/room-client.ts";

const email = "ben@example.com";
const NEW = "a new password";
const opens = async (firm, password) =>
  (await new HttpClient(firm).call(signIn, {}, { email, password })).status === 200;
const check = async (firm, token) => (await new HttpClient(firm).call(checkResetLink, { token })).status;

async function resetToken(firm) {
  await new HttpClient(firm).must(askForReset, {}, { email });
  return tokenOf(linkIn((await writtenMail(firm)).at(-1)));
}

test("a change needs the current password, and ends every other sign-in and every reset link", async () => {
  const firm = await startFirm();
  const [here, socket, token] = [new HttpClient(firm), await connect(firm, "accountant"), await resetToken(firm)];
  await here.must(signIn, {}, { email, password: PASSWORD });
  expect((await here.call(changePassword, {}, { currentPassword: "wrong", newPassword: NEW })).status).toBe(403);
  expect(await httpAs(firm, "accountant").account()).not.toBeNull();

  await here.must(changePassword, {}, { currentPassword: PASSWORD, newPassword: NEW });
  expect(await socket.closed).toBe(CLOSE.signedOut);
  expect(await httpAs(firm, "accountant").account()).toBeNull();
  expect((await here.account()).user.name).toBe("Ben");
  expect(await check(firm, token)).toBe(410);
  expect([await opens(firm, PASSWORD), await opens(firm, NEW)]).toEqual([false, true]);
});

test("a reset ends every sign-in, socket and reset link of that account, and of no other", async () => {
  const firm = await startFirm();
  const [records, notes] = [await connect(firm, "accountant"), await enter(firm, "accountant", "notes")];
  await notes.flush();
  const [earlier, token] = [await resetToken(firm), await resetToken(firm)];
  const http = new HttpClient(firm);
  expect(await http.must(checkResetLink, { token })).toEqual({ email, needsCode: false });
  expect(await httpAs(firm, "accountant").account()).not.toBeNull();

  await http.must(resetPassword, { token }, { password: NEW });
  expect([await records.closed, await notes.closed]).toEqual([CLOSE.signedOut, CLOSE.signedOut]);
  expect(await httpAs(firm, "accountant").account()).toBeNull();
  expect(await httpAs(firm, "clientOwner").account()).not.toBeNull();
  expect((await http.account()).user.name).toBe("Ben");
  expect([await check(firm, earlier), await check(firm, token)]).toEqual([410, 410]);
  expect([await opens(firm, PASSWORD), await opens(firm, NEW)]).toEqual([false, true]);
});

test("a reset link that is used twice at once sets one password", async () => {
  const firm = await startFirm();
  const [token, passwords] = [await resetToken(firm), ["the first password", "the second password"]];
  const answers = await Promise.all(
    passwords.map((password) => new HttpClient(firm).call(resetPassword, { token }, { password })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410]);
  for (const [index, password] of passwords.entries())
    expect(await opens(firm, password)).toBe(answers[index].status === 200);
});

test("a reset link expires after two hours", async () => {
  const firm = await startFirm();
  const token = await resetToken(firm);
  firm.clockAheadMs = 119 * MINUTE_MS;
  expect(await check(firm, token)).toBe(200);
  firm.clockAheadMs = 120 * MINUTE_MS;
  expect((await new HttpClient(firm).call(resetPassword, { token }, { password: NEW })).status).toBe(410);
});

test("asking for a reset does not tell which addresses have accounts, and cannot flood one", async () => {
  const firm = await startFirm();
  const http = new HttpClient(firm);
  for (const address of [email, "nobody@example.com"]) {
    for (const _ of [1, 2, 3]) expect(await http.must(askForReset, {}, { email: address })).toEqual({ mailed: false });
    expect((await http.call(askForReset, {}, { email: address })).status).toBe(429);
  }
  expect((await writtenMail(firm)).map(({ to }) => to.value[0].address)).toEqual([email, email, email]);
});
