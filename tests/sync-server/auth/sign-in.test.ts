import { createHash } from "node:crypto";
import { once } from "node:events";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { MINUTE_MS } from "#server/core.ts";
import { CLOSE, SYNC_PATH } from "#shared/sync/protocol.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { connect, ProtocolClient } from "#tests/support/protocol-client.ts";
import { enter } from "#tests/support/room-client.ts";

const BEN = { email: "ben@example.com", password: PASSWORD };
const signIn = (http: HttpClient, details = {}, headers = {}) =>
  http.request("POST", "/api/session", { ...BEN, ...details }, headers);
const signedInAs = async (http: HttpClient) =>
  (await http.request("GET", "/api/session")).json.account?.user.name ?? null;

test("signs in however the address is cased and the accents are composed", async () => {
  const http = new HttpClient(await startFirm());
  expect(await signedInAs(http)).toBeNull();
  const answer = await signIn(http, { email: " Ben@Example.COM ", password: PASSWORD.normalize("NFD") });
  expect(answer.json.workspaces).toMatchObject([{ name: "Lindenhof Bakery", standing: "accountant" }]);
  expect(answer.headers.get("cache-control")).toBe("no-store");
  expect(await signedInAs(http)).toBe("Ben");
});

test("the cookie is HttpOnly and SameSite, and Secure behind HTTPS", async () => {
  const firm = await startFirm();
  const flags = async (origin: string) =>
    (await signIn(new HttpClient(firm), {}, { origin })).headers.get("set-cookie").split("; ");
  expect(await flags(firm.url)).toEqual(expect.arrayContaining(["HttpOnly", "SameSite=Lax", "Path=/"]));
  expect(await flags(firm.url)).not.toContain("Secure");
  firm.services.settings.publicUrl = "https://books.example.com";
  expect(await flags("https://books.example.com")).toContain("Secure");
});

test("the database holds an Argon2id hash and a hashed session id, which opens nothing", async () => {
  const firm = await startFirm();
  const { db } = firm.services;
  const http = new HttpClient(firm);
  await signIn(http);
  const { passwordHash } = await db.selectFrom("users").selectAll().executeTakeFirstOrThrow();
  expect(passwordHash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);

  const stored = JSON.stringify(await db.selectFrom("sessions").selectAll().execute());
  const hash = createHash("sha256").update(http.token).digest("hex");
  expect(stored).toContain(hash);
  expect(stored).not.toContain(http.token);
  expect(await signedInAs(new HttpClient(firm, hash))).toBeNull();
});

test("a wrong password, an unknown address and an account without a password get one answer", async () => {
  const firm = await startFirm();
  await firm.services.db.updateTable("users").set({ passwordHash: null }).where("name", "=", "Ada").execute();
  const http = new HttpClient(firm);
  for (const details of [
    { password: "wrong" },
    { email: "nobody@example.com" },
    { email: "ada@example.com", password: "" },
  ]) {
    expect(await signIn(http, details)).toMatchObject({
      status: 401,
      json: { error: "The e-mail address or the password is wrong." },
    });
  }
  expect(http.token).toBe("");
});

test("a bad request is told what is wrong with it", async () => {
  const http = new HttpClient(await startFirm());
  expect(await signIn(http, { email: "ben" })).toMatchObject({
    status: 400,
    json: { error: "The email must look like name@example.com." },
  });
  expect(await http.request("POST", "/api/session", "{")).toMatchObject({ status: 400 });
  expect(await signIn(http, { password: "x".repeat(200_000) })).toMatchObject({ status: 413 });
});

test("ten failures, even in parallel, stop attempts at that address for a quarter of an hour and a restart", async () => {
  const firm = await startFirm();
  const http = new HttpClient(firm);
  const answers = await Promise.all(Array.from({ length: 13 }, () => signIn(http, { password: "wrong" })));
  expect(answers.map((answer) => answer.status).sort()).toEqual([...Array(10).fill(401), 429, 429, 429]);
  await firm.restart();
  expect(await signIn(http)).toMatchObject({
    status: 429,
    json: { error: expect.stringContaining("Too many attempts") },
  });
  expect((await signIn(http, { email: "ada@example.com" })).status).toBe(200);
  firm.clockAheadMs = 15 * MINUTE_MS;
  expect((await signIn(http)).status).toBe(200);
});

test("successes do not count against the limit", async () => {
  const http = new HttpClient(await startFirm());
  for (let n = 0; n < 12; n++) expect((await signIn(http)).status).toBe(200);
});

test.for(["https://elsewhere.example", "http://127.0.0.1:1", "null", null])(
  "the origin %s can neither write nor open a socket",
  async (origin) => {
    const firm = await startFirm();
    const http = httpAs(firm, "accountant");
    expect((await signIn(http, {}, { origin })).status).toBe(403);
    expect((await http.request("DELETE", "/api/session", undefined, { origin })).status).toBe(403);
    expect(await signedInAs(http)).toBe("Ben");

    const ws = new WebSocket(http.socketUrl(SYNC_PATH), {
      headers: { cookie: http.headers.cookie, ...(origin && { origin }) },
    });
    expect((await once(ws, "error"))[0].message).toContain("403");
  },
);

test("signing out cuts that sign-in's sockets and leaves the person's other devices alone", async () => {
  const firm = await startFirm();
  const otherDevice = new HttpClient(firm);
  await signIn(otherDevice);
  const [records, notes] = [await connect(firm, "accountant"), await enter(firm, "accountant", "notes")];
  await notes.flush();

  const http = httpAs(firm, "accountant");
  await http.request("DELETE", "/api/session");
  expect(http.token).toBe("");
  expect([await records.closed, await notes.closed]).toEqual([CLOSE.signedOut, CLOSE.signedOut]);
  expect(await new ProtocolClient(httpAs(firm, "accountant"), firm.workspaceId).closed).toBe(CLOSE.signedOut);
  expect(await signedInAs(otherDevice)).toBe("Ben");
});

test("signing in as someone else ends the browser's earlier sign-in", async () => {
  const firm = await startFirm();
  const dan = await connect(firm, "clientMember");
  await signIn(httpAs(firm, "clientMember"));
  expect(await dan.closed).toBe(CLOSE.signedOut);
});

test("an expired sign-in opens nothing", async () => {
  const firm = await startFirm();
  await firm.services.db.updateTable("sessions").set({ expiresAt: "2020-01-01T00:00:00.000Z" }).execute();
  expect(await new ProtocolClient(httpAs(firm, "accountant"), firm.workspaceId).closed).toBe(CLOSE.signedOut);
  expect(await signedInAs(httpAs(firm, "clientOwner"))).toBeNull();
});
