import { expect, test } from "vitest";
import { setUpLink } from "#server/auth/set-up-routes.ts";
import { checkSetUpLink, getSession, setUp, signUp } from "#shared/api/auth.ts";
import { foundFirm } from "#shared/api/firms.ts";
import { PASSWORD, startEmpty, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { tokenOf } from "#tests/support/invitations.ts";

const FAY = { firmName: "Cedar Books", name: "Fay", email: " Fay@Example.com", password: PASSWORD };
const rowsIn = (firm, table) => firm.services.db.selectFrom(table).selectAll().execute();

test("the set-up link creates the firm and signs its first admin in, once", async () => {
  const server = await startEmpty();
  const [http, token] = [new HttpClient(server), tokenOf(await setUpLink(server.services))];
  expect((await http.must(getSession)).needsSetUp).toBe(true);
  await http.must(checkSetUpLink, { token });
  expect(await http.call(setUp, { token }, { ...FAY, password: "too short" })).toMatchObject({
    status: 400,
    json: { error: "The password must be at least 10 characters." },
  });

  await http.must(setUp, { token }, FAY);
  expect(await http.must(getSession)).toMatchObject({
    needsSetUp: false,
    account: { user: { email: "fay@example.com" }, firms: [{ name: "Cedar Books", role: "admin" }], workspaces: [] },
  });
  expect((await http.call(setUp, { token }, { ...FAY, email: "late@example.com" })).status).toBe(410);
  expect(await setUpLink(server.services)).toBeNull();
});

test("neither another server's link nor open sign-up makes the first firm", async () => {
  const [server, other] = [await startEmpty({ allowNewFirms: true }), await startEmpty()];
  const http = new HttpClient(server);
  expect((await http.call(setUp, { token: tokenOf(await setUpLink(other.services)) }, FAY)).status).toBe(404);
  expect((await http.call(signUp, {}, FAY)).status).toBe(403);
  expect(await rowsIn(server, "users")).toEqual([]);
});

test("of several who use the link at once, one gets a firm and the others not even an account", async () => {
  const server = await startEmpty();
  const token = tokenOf(await setUpLink(server.services));
  const answers = await Promise.all(
    [1, 2, 3].map((n) => new HttpClient(server).call(setUp, { token }, { ...FAY, email: `fay${n}@example.com` })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410, 410]);
  expect([(await rowsIn(server, "firms")).length, (await rowsIn(server, "users")).length]).toEqual([1, 1]);
});

test("further firms need the operator's leave, and start with nothing of the others", async () => {
  const firm = await startFirm();
  const [fay, cleo] = [new HttpClient(firm), httpAs(firm, "clientOwner")];
  expect((await fay.call(signUp, {}, FAY)).status).toBe(403);
  expect((await cleo.call(foundFirm, {}, { name: "Cleo's" })).status).toBe(403);

  firm.settings.allowNewFirms = true;
  await firm.restart();
  expect(await fay.must(signUp, {}, FAY)).toMatchObject({ firms: [{ name: "Cedar Books" }], workspaces: [] });
  await cleo.must(foundFirm, {}, { name: "Cleo's" });
  expect(await cleo.account()).toMatchObject({ firms: [{ role: "admin" }], workspaces: [{ standing: "clientOwner" }] });
});

test("signing up never opens an existing account", async () => {
  const firm = await startFirm({ allowNewFirms: true });
  const http = new HttpClient(firm);
  expect((await http.call(signUp, {}, { ...FAY, email: "BEN@example.com" })).status).toBe(409);
  expect(http.token).toBe("");
  expect(await rowsIn(firm, "firms")).toHaveLength(2);
});
