import { rm } from "node:fs/promises";
import { join } from "node:path";
import { Secret, URI } from "otpauth";
import { expect, test } from "vitest";
import { createReset } from "#server/auth/password-resets.ts";
import { newSecret, seal, stepOf, unseal } from "#server/auth/two-factor/totp.ts";
import { readCode } from "#server/auth/two-factor/typed-code.ts";
import { DEMO_PEOPLE } from "#server/demo/people.ts";
import { transact } from "#server/sync/transact.ts";
import { checkResetLink, resetPassword, signInToDemo } from "#shared/api/auth.ts";
import * as api from "#shared/api/two-factor.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { invite, signUpWith } from "#tests/support/invitations.ts";
import { writtenMail } from "#tests/support/mail.ts";
import { connect } from "#tests/support/protocol-client.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { codeFrom, nextStep, signInAs, turnOn } from "#tests/support/two-factor.ts";

const password = { password: PASSWORD };

async function benWithApp(settings = {}) {
  const firm = await startFirm(settings);
  const app = await turnOn(firm, "accountant");
  const statusWith = async (code) => (await signInAs(firm, "accountant", code)).status;
  return { firm, ben: httpAs(firm, "accountant"), statusWith, ...app };
}

test("codes are those of RFC 6238, and a secret opens only with its key and for its owner", () => {
  expect(stepOf("287082", Secret.fromLatin1("12345678901234567890"), "1970-01-01T00:00:59Z")).toBe(1);
  const [secret, key] = [newSecret(), Buffer.alloc(32, 1)];
  const sealed = seal(secret, key, "ada");
  expect(unseal(sealed, key, "ada").hex).toBe(secret.hex);
  expect([unseal(sealed, key, "ben"), unseal(sealed, Buffer.alloc(32), "ada"), unseal("", key, "ada")]).toEqual([
    null,
    null,
    null,
  ]);
});

test.for([
  [" 012 345\n", "app", "012345"],
  ["012-345", "app", "012345"],
  ["０１２\u00a0３４５\u200b", "app", "012345"],
  ["AB0O–1IL2 3456_wxyz", "recovery", "ab0011123456wxyz"],
])("%j is read as it was meant", ([typed, kind, text]) => expect(readCode(typed)).toEqual({ kind, text }));

test("setting up takes the password and a code, and ends the other sign-ins", async () => {
  const firm = await startFirm();
  const socket = await connect(firm, "accountant");
  const { http: ben } = await signInAs(firm, "accountant");
  expect((await ben.call(api.beginTwoFactor, {}, { password: "not my password" })).status).toBe(403);
  const { key, uri } = await ben.must(api.beginTwoFactor, {}, password);
  expect(URI.parse(uri)).toMatchObject({ issuer: "Counterfoil", label: "ben@example.com", secret: { base32: key } });

  const confirm = (http, steps) => http.call(api.confirmTwoFactor, {}, { code: codeFrom(firm, key, steps) });
  expect((await confirm(ben, 5)).status).toBe(403);
  expect((await confirm(httpAs(firm, "accountant"), 0)).status).toBe(410);
  expect((await signInAs(firm, "accountant")).json.user.name).toBe("Ben");

  nextStep(firm);
  const { recoveryCodes } = (await confirm(ben, 0)).json;
  expect(new Set(recoveryCodes).size).toBe(10);
  expect(await socket.closed).toBe(CLOSE.signedOut);
  expect(await httpAs(firm, "accountant").account()).toBeNull();
  expect((await ben.must(api.getTwoFactor)).on).toMatchObject({ recoveryCodesLeft: 10, appWorks: true });
  expect((await signInAs(firm, "accountant", codeFrom(firm, key))).json.error).toContain("has been used");
  expect((await writtenMail(firm)).map(({ text }) => text)).toEqual([expect.stringContaining("app was set up")]);

  const { db } = firm.services;
  const tables = await db.introspection.getTables();
  const stored = JSON.stringify(await Promise.all(tables.map(({ name }) => db.selectFrom(name).selectAll().execute())));
  expect(stored).toContain("sealedSecret");
  const bytes = Buffer.from(Secret.fromBase32(key).bytes);
  const secrets = [
    key,
    bytes.toString("base64url"),
    bytes.toString("hex"),
    recoveryCodes[0],
    recoveryCodes[0].replaceAll("-", ""),
  ];
  expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
});

test("a set-up that is left for half an hour is closed", async () => {
  const firm = await startFirm();
  const ben = httpAs(firm, "accountant");
  const { key } = await ben.must(api.beginTwoFactor, {}, password);
  nextStep(firm, 62);
  expect((await ben.call(api.confirmTwoFactor, {}, { code: codeFrom(firm, key) })).status).toBe(410);
});

test("signing in takes both steps, and a code works once, a step early or late", async () => {
  const { firm, code, statusWith } = await benWithApp();
  const first = await signInAs(firm, "accountant");
  expect([first.json, first.http.token]).toEqual([{ awaits: "code" }, ""]);
  expect((await signInAs(firm, "accountant", code(), "not my password")).status).toBe(401);

  nextStep(firm, 3);
  const statuses = [];
  for (const typed of ["", "12345", code(-2), code(2), code(-1), code(-1), code(1), code(0)])
    statuses.push(await statusWith(typed));
  expect(statuses).toEqual([400, 400, 403, 403, 200, 403, 200, 403]);
});

test("of parallel requests with one code, one gets in", async () => {
  const { code, recoveryCodes, statusWith, ben } = await benWithApp();
  for (const typed of [code(), recoveryCodes[0].toUpperCase()])
    expect((await Promise.all([typed, typed, typed, typed].map(statusWith))).sort()).toEqual([200, 403, 403, 403]);
  expect((await ben.must(api.getTwoFactor)).on.recoveryCodesLeft).toBe(9);
});

test("five wrong codes stop the app's codes for a while, but not the recovery codes", async () => {
  const { firm, code, recoveryCodes, statusWith } = await benWithApp();
  const guesses = await Promise.all([5, 6, 7, 8, 9, 10, 11].map((steps) => statusWith(code(steps))));
  expect(guesses.sort()).toEqual([403, 403, 403, 403, 403, 429, 429]);
  expect([await statusWith(code()), await statusWith(recoveryCodes[0])]).toEqual([429, 200]);
  nextStep(firm, 32);
  expect(await statusWith(code())).toBe(200);
});

test("a reset link changes nothing without a code", async () => {
  const { firm, ben, code } = await benWithApp();
  const { links } = firm.services;
  const id = await transact(firm.services, (work) => createReset(work, links, firm.people.accountant.id));
  const [http, link] = [new HttpClient(firm), { token: links.token("reset-password", id) }];
  const reset = async (typed) =>
    (await http.call(resetPassword, link, { password: "a new password", code: typed })).status;

  expect((await http.must(checkResetLink, link)).needsCode).toBe(true);
  expect([await reset(undefined), await reset(code(5)), http.token]).toEqual([400, 403, ""]);
  expect((await ben.account()).user.name).toBe("Ben");
  expect(await reset(code())).toBe(200);
  expect((await http.must(api.getTwoFactor)).on).not.toBeNull();
  expect(await ben.account()).toBeNull();
});

test("neither an invitation nor the demo's button opens an account that has it", async () => {
  const { firm } = await benWithApp({ demo: true, dataFolder: temporaryFolder() });
  const { db } = firm.services;
  await turnOn(firm, "colleague");
  const invited = await signUpWith(firm, await invite(firm, "accountantAdmin", "mia@example.com"));
  expect([invited.status, invited.http.token]).toEqual([409, ""]);

  await db.updateTable("users").set({ email: DEMO_PEOPLE.accountant.email }).where("name", "=", "Ben").execute();
  const visitor = new HttpClient(firm);
  expect([(await visitor.call(signInToDemo, {}, { role: "accountant" })).status, visitor.token]).toEqual([403, ""]);
  expect(
    await db.selectFrom("sessions").select("id").where("userId", "=", firm.people.accountant.id).execute(),
  ).toHaveLength(1);
});

test("a visitor to the demo cannot lock the others out", async () => {
  const firm = await startFirm({ demo: true, dataFolder: temporaryFolder() });
  const { email } = DEMO_PEOPLE.accountant;
  await firm.services.db.updateTable("users").set({ email }).where("name", "=", "Ben").execute();
  expect((await httpAs(firm, "accountant").call(api.beginTwoFactor, {}, password)).json.error).toContain("demo");
  await turnOn(firm, "guest");
  const answer = await httpAs(firm, "guest").call(api.requireTwoFactor, { firmId: firm.id }, { isRequired: true });
  expect(answer.json.error).toContain("demo");
});

test("new recovery codes void the old, and turning off takes the password", async () => {
  const { firm, ben, recoveryCodes: old, statusWith } = await benWithApp();
  for (const endpoint of [api.renewRecoveryCodes, api.turnOffTwoFactor])
    expect((await ben.call(endpoint, {}, { password: "not my password" })).status).toBe(403);
  const { recoveryCodes } = await ben.must(api.renewRecoveryCodes, {}, password);
  const { recoveryCodes: anothers } = await turnOn(firm, "colleague");
  expect(await Promise.all([old[0], anothers[0], recoveryCodes[0]].map(statusWith))).toEqual([403, 403, 200]);
  await ben.must(api.turnOffTwoFactor, {}, password);
  expect((await signInAs(firm, "accountant")).json.user.name).toBe("Ben");
});

test("with a replaced key, a recovery code leads to a new app", async () => {
  const { firm, code, recoveryCodes, statusWith } = await benWithApp({ dataFolder: temporaryFolder() });
  await rm(join(firm.folder, "secrets.key"));
  await firm.restart();
  expect((await signInAs(firm, "accountant", code())).json.error).toContain("recovery codes still work");
  const { http } = await signInAs(firm, "accountant", recoveryCodes[0]);
  expect((await http.must(api.getTwoFactor)).on.appWorks).toBe(false);
  const renewed = await turnOn(firm, http);
  expect(await Promise.all([code(), recoveryCodes[1], renewed.code()].map(statusWith))).toEqual([403, 403, 200]);
});
