import { expect, test } from "vitest";
import { uploadDocument, withdrawDocument } from "#shared/documents/commands.ts";
import { moveDocumentToBank } from "#shared/documents/move-to-bank.ts";
import { documentIdFor, documents } from "#shared/documents/tables.ts";
import { filePath } from "#shared/files/holders.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { fileFacts, party, readingOf } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { connect, follow } from "#tests/support/protocol-client.ts";

const CONTENT = "a statement, printed";
const FILE = { ...fileFacts(CONTENT, "Capybara.pdf"), comment: "Capybara's account" };
const id = documentIdFor(FILE.sha256);

async function uploadStatement(firm) {
  firm.read = async () => readingOf("EUR", [[1000]], { number: "Capybara-7", seller: party("Capybara Bank") });
  await (await connect(firm, "clientOwner")).run(uploadDocument, FILE);
  await httpAs(firm, "clientOwner").request("PUT", filePath(firm.workspaceId, { holder: "documents", id }), CONTENT);
  await firm.idle();
}

test("a document that was moved to the statements is served to accountants alone", async () => {
  const firm = await startFirm();
  await uploadStatement(firm);
  const dan = await follow(firm, "clientMember");
  const statuses = (person) =>
    Promise.all(
      ["documents", "handedInFiles"].map(
        async (holder) =>
          (await httpAs(firm, person).request("GET", filePath(firm.workspaceId, { holder, id }))).status,
      ),
    );
  expect([await statuses("clientMember"), dan.rows(invoices).length]).toEqual([[200, 404], 1]);

  expect(await (await connect(firm, "accountant")).run(moveDocumentToBank, { id })).toEqual([]);
  for (const client of ["clientOwner", "clientMember"]) expect(await statuses(client)).toEqual([404, 404]);
  expect(await statuses("accountant")).toEqual([404, 200]);
  await dan.news();
  expect([dan.rows(documents), dan.rows(invoices)]).toEqual([[], []]);
});

test.for([
  ["moved", "accountant", moveDocumentToBank, /Capybara/],
  // A withdrawal leaves the partner.
  ["withdrawn", "clientOwner", withdrawDocument, /Capybara(?! Bank)/],
])("a client who was away is sent nothing of an upload that has been %s", async ([, person, command, secret]) => {
  const firm = await startFirm();
  const cursor = await (await connect(firm, "clientMember")).snapshot();
  await uploadStatement(firm);
  expect(await (await connect(firm, person)).run(command, { id })).toEqual([]);
  for (const mark of [cursor.mark, null]) {
    const sent = await (await connect(firm, "clientMember")).follow({ ...cursor, mark });
    expect(sent.flatMap(({ changes }) => changes)).toContainEqual({ table: "documents", id, row: null });
    expect(JSON.stringify(sent)).not.toMatch(secret);
    expect(JSON.stringify(sent)).not.toContain(FILE.sha256);
  }
});
