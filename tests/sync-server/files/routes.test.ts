import { randomBytes } from "node:crypto";
import { expect, test, vi } from "vitest";
import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { documents } from "#shared/documents/tables.ts";
import { filePath } from "#shared/files/holders.ts";
import { newId } from "#shared/values/id.ts";
import { eventually } from "#tests/support/eventually.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { announceDocument, sendDocument } from "#tests/support/files.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { connect } from "#tests/support/protocol-client.ts";
import { ON_POSTGRES } from "#tests/support/storage.ts";

const SECRET = "the bank's own bytes";

async function sendStatement(firm: Firm): Promise<string> {
  const file = statementFile(SECRET, statement([payment()]));
  await (await connect(firm, "accountant")).run(importStatement, file);
  const path = filePath(firm.workspaceId, { holder: "statements", id: statementIdFor(file.sha256) });
  expect((await httpAs(firm, "accountant").request("PUT", path, SECRET)).status).toBe(200);
  return path;
}

test("a file can be downloaded once it has arrived, byte for byte, and sending it twice is harmless", async () => {
  const firm = await startFirm();
  const content = randomBytes(300_000);
  const path = await announceDocument(firm, "clientMember", content);
  const [dan, ben] = [httpAs(firm, "clientMember"), httpAs(firm, "accountant")];
  expect((await ben.request("GET", path)).status).toBe(409);

  for (const _ of [1, 2]) expect((await dan.request("PUT", path, content)).status).toBe(200);
  await firm.restart();
  expect((await ben.request("GET", path)).bytes.equals(content)).toBe(true);
  expect((await firm.log()).filter((entry) => entry.name === "file.confirm")).toHaveLength(1);
});

test("wrong bytes are refused and leave nothing behind", async () => {
  const firm = await startFirm();
  const path = await announceDocument(firm, "clientMember", "receipt");
  const dan = httpAs(firm, "clientMember");
  for (const [content, cause] of [
    ["RECEIPT", "damaged"],
    ["rec", "damaged"],
    ["", "damaged"],
    ["receipt".repeat(9000), "larger"],
  ]) {
    expect(await dan.request("PUT", path, content)).toMatchObject({
      status: 400,
      json: { error: expect.stringContaining(cause) },
    });
  }
  expect(await firm.rows(documents)).toMatchObject([{ fileArrived: false }]);
  const { files } = firm.services;
  expect([await files.list().next(), await files.partsUntouchedSince(new Date(2100, 0))]).toEqual([{ done: true }, []]);
});

test("a forbidden file and a missing one get the same answer", async () => {
  const firm = await startFirm();
  const [bank, books] = [await sendStatement(firm), await sendDocument(firm, "clientMember", "receipt")];
  const missing = await httpAs(firm, "accountant").request(
    "GET",
    filePath(newId(), { holder: "documents", id: newId() }),
  );
  expect(missing.status).toBe(404);
  const attempts = [
    ["clientOwner", "GET", bank],
    ["clientOwner", "PUT", bank],
    ["clientOwner", "GET", bank.replace("statements", "documents")],
    ["guest", "PUT", books],
    ["outsider", "GET", books],
    ["outsider", "GET", books.replace(firm.workspaceId, firm.otherWorkspaceId)],
    ["accountant", "GET", books.replace("documents", "members")],
  ];
  for (const [person, method, path] of attempts) {
    const answer = await httpAs(firm, person).request(method, path, method === "PUT" ? SECRET : undefined);
    expect(answer, `${person} ${method} ${path}`).toMatchObject({ status: 404, json: missing.json });
  }
  expect(`${(await httpAs(firm, "guest").request("GET", bank)).bytes}`).toBe(SECRET);
});

test("a file needs the sign-in of the user whom the device acts for", async () => {
  const firm = await startFirm();
  const path = await sendDocument(firm, "clientMember", "receipt");
  expect((await new HttpClient(firm).request("GET", path)).status).toBe(401);
  const asDan = { "counterfoil-user": firm.people.clientMember.id };
  expect((await httpAs(firm, "accountant").request("GET", path, undefined, asDan)).status).toBe(401);
});

test("knowing a statement's digest gives a client nothing, not even that the server has the file", async () => {
  const firm = await startFirm();
  await sendStatement(firm);
  const dan = httpAs(firm, "clientMember");
  async function probe(content: string) {
    const path = await announceDocument(firm, "clientMember", content);
    const answers = [
      await dan.request("GET", path),
      await dan.request("PUT", path, ""),
      await dan.request("GET", path),
    ];
    return answers.map(({ status, json }) => ({ status, json }));
  }
  const answers = await probe(SECRET);
  expect(answers.map((answer) => answer.status)).toEqual([409, 400, 409]);
  expect(answers).toEqual(await probe("a file that nobody has"));
  expect(await firm.rows(documents)).toMatchObject(Array(2).fill({ fileArrived: false, status: "waiting" }));
});

test("a withdrawn document's file is gone for everyone", async () => {
  const firm = await startFirm();
  const path = await sendDocument(firm, "clientMember", "private");
  await (await connect(firm, "clientMember")).run(withdrawDocument, { id: path.slice(-24) });
  expect((await httpAs(firm, "accountant").request("GET", path)).status).toBe(404);
});

test("no file name breaks out of its header, and no file is served as a page", async () => {
  const firm = await startFirm();
  for (const fileName of [
    'a"; filename="b.exe',
    "a\r\nset-cookie: x=1",
    "Größe 領収書 🧾.html",
    "../../it's (100%)*.svg",
  ]) {
    const path = await sendDocument(firm, "clientMember", `<script>${fileName}</script>`, { fileName });
    const { headers } = await httpAs(firm, "accountant").request("GET", path);
    const [, encoded] = headers.get("content-disposition").match(/^attachment; filename\*=UTF-8''([\w%.!~-]+)$/);
    expect(decodeURIComponent(encoded)).toBe(fileName);
    expect(Object.fromEntries(headers)).toMatchObject({
      "content-type": "application/octet-stream",
      "x-content-type-options": "nosniff",
    });
    expect(headers.has("set-cookie")).toBe(false);
  }
});

test.skipIf(ON_POSTGRES)("a HEAD request or an abandoned download leaves no file open", async () => {
  const firm = await startFirm();
  const path = await sendDocument(firm, "clientMember", Buffer.alloc(30_000_000));
  const opened = vi.spyOn(firm.services.files, "stream");
  const ben = httpAs(firm, "accountant");
  expect((await ben.request("HEAD", path)).headers.get("content-length")).toBe("30000000");
  expect(opened).not.toHaveBeenCalled();

  await (await fetch(firm.url + path, { headers: ben.headers })).body.cancel();
  await eventually(() => opened.mock.results.map(({ value }) => value.destroyed)).toEqual([true]);
});

test("a whole file, too, leaves the database its share of the disk", async () => {
  const firm = await startFirm();
  const path = await announceDocument(firm, "clientMember", "a receipt");
  const send = () => httpAs(firm, "clientMember").request("PUT", path, "a receipt");
  const room = vi.spyOn(firm.services.files, "room").mockResolvedValue(8);
  expect(await send()).toMatchObject({ status: 507, json: { error: expect.stringContaining("no room") } });
  room.mockResolvedValue(9);
  expect((await send()).status).toBe(200);
});
