import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { signIn } from "#shared/api/auth.ts";
import { openInvitation, signUpAndAccept } from "#shared/api/invitations.ts";
import { run } from "#tests/support/command-line.ts";
import { fileFacts } from "#tests/support/examples.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { connectAs, contents, expectToHold, FORMAT_1, notesAt, rowsIn, startFrozenFirm } from "./frozen.ts";

const [accountant, client] = contents.people;

test("the files of format 1 are as they were frozen", () => {
  const paths = readdirSync(FORMAT_1, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== "README.md" && !entry.name.startsWith("."))
    .map((entry) => join(entry.parentPath, entry.name));
  const digests = paths.map((path) => [
    relative(FORMAT_1, path).replaceAll(sep, "/"),
    fileFacts(readFileSync(path)).sha256,
  ]);
  // Firms have data like this. If another test here fails, mend the product and leave these files alone.
  expect(Object.fromEntries(digests)).toEqual({
    "contents.json": "39fb27098b7f234ba39dc252ba1995cb7abb11b8446200894677a929cc1d6720",
    "data/counterfoil.sqlite": "d70e2c794bc063cdc6a4de0ed0f5cfbb8515d27d8fe58c03ba8ff10e80ac62d1",
    "data/files/44/44cfe1231c32a77ec83fb4ab3a1ff4f457c0215ee0453ec337c9515a921e82b4":
      "44cfe1231c32a77ec83fb4ab3a1ff4f457c0215ee0453ec337c9515a921e82b4",
    "data/files/71/715ecb7105041828f84a9741e7ae3a0ae3748ab576e9f8c0d0d93ce1c354eac2":
      "715ecb7105041828f84a9741e7ae3a0ae3748ab576e9f8c0d0d93ce1c354eac2",
    "data/links.key": "366f2979b61eb207d3c8d0f2555e00afe5f1668b9dfe9d71b4bf169ff60e4985",
    "data/secrets.key": "885c762eff6351d954b557347ce4394c6db3ad400a4f7e250e8f3c22768f87cc",
    "outbox.json": "611bb49cc6eef47bf9c11ffe5326e714231e2a86c04f791af84c5613f554ec94",
    "wire.json": "cc93dc018ba9a93027540f2b599801bfb3c65f345c1025d2e7840211d207cd89",
  });
});

test("people sign in with their passwords, and see the same rows, files and notes", async () => {
  const firm = await startFrozenFirm();
  const [hers, theirs] = [new HttpClient(firm), new HttpClient(firm)];
  expect(await hers.must(signIn, {}, accountant)).toMatchObject(accountant.account);
  expect(await theirs.must(signIn, {}, client)).toMatchObject(client.account);

  await expectToHold(hers, accountant);
  expect(await notesAt(hers)).toEqual(contents.notes);
  const held = await expectToHold(theirs, client);
  const [all, shared] = [accountant, client].map(({ rows }) => Object.keys(rowsIn([{ changes: rows }])));
  expect(all.filter((key) => key in held).sort()).toEqual(shared.sort());
  expect(firm.errors).toEqual([]);
});

test("a device is still signed in, and goes on from its cursor", async () => {
  const firm = await startFrozenFirm();
  for (const { sessionToken, cursor } of contents.people) {
    const device = await connectAs(new HttpClient(firm, sessionToken));
    expect((await device.follow(cursor)).at(-1)).toMatchObject({ type: "changes", caughtUp: true });
  }
});

test("the pending invitation works, and the folder passes verify with what that adds", async () => {
  const firm = await startFrozenFirm();
  const { token, answer } = contents.invitation;
  const http = new HttpClient(firm);
  expect(await http.must(openInvitation, { token })).toMatchObject(answer);
  const { account } = await http.must(signUpAndAccept, { token }, { name: "Dan", password: client.password });
  expect(account.workspaces).toMatchObject([{ id: contents.workspaceId, standing: answer.role }]);
  await firm.stop();
  expect(run("verify", "--data", firm.folder)).toMatchObject({ status: 0, stderr: "" });
});
