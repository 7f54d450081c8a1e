import { expect, test } from "vitest";
import { handInStatement } from "#shared/bank/hand-in.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { filePath } from "#shared/files/holders.ts";
import { TUS_VERSION } from "#shared/files/tus.ts";
import { newId } from "#shared/values/id.ts";
import { fileFacts, payment, statement, statementFile } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { connect } from "#tests/support/protocol-client.ts";

const CONTENT = "the bank's own bytes";

test("a handed-in file opens to accountants alone, and its sender cannot tell that they had it already", async () => {
  const firm = await startFirm();
  const known = statementFile(CONTENT, statement([payment()]));
  await (await connect(firm, "accountant")).run(importStatement, known);
  const imported = filePath(firm.workspaceId, { holder: "statements", id: statementIdFor(known.sha256) });
  await httpAs(firm, "accountant").request("PUT", imported, CONTENT);

  const [sender, http] = [await connect(firm, "clientOwner"), httpAs(firm, "clientOwner")];
  await sender.follow(await sender.snapshot());
  const file = { id: newId(), ...fileFacts(CONTENT, "Capybara.csv") };
  const path = filePath(firm.workspaceId, { holder: "handedInFiles", id: file.id });
  expect(await sender.run(handInStatement, file)).toEqual([]);
  const { headers } = await http.request("GET", `${path}/upload`, undefined, { "tus-resumable": TUS_VERSION });
  expect(headers.get("upload-offset")).toBe("0");
  expect((await http.request("PUT", path, CONTENT)).status).toBe(200);

  for (const client of ["clientOwner", "clientMember"])
    expect((await httpAs(firm, client).request("GET", path)).status).toBe(404);
  expect((await httpAs(firm, "accountant").request("GET", path)).status).toBe(200);
  await sender.news();
  const rows = sender.received.flatMap(({ changes = [] }) => changes).filter(({ id }) => id === file.id);
  expect(rows.map(({ table, row }) => [table, row.arrived])).toEqual([
    ["deliveries", false],
    ["deliveries", true],
  ]);
  expect(JSON.stringify(sender.received)).not.toMatch(new RegExp(`Capybara|${file.sha256}`));
});
