import { expect, onTestFinished, test, vi } from "vitest";
import { changeFirmRole, removeFromFirm } from "#shared/api/firms.ts";
import { changeRole, removeFromWorkspace } from "#shared/api/workspaces.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { filePath } from "#shared/files/holders.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { follow } from "#tests/support/protocol-client.ts";
import { enter } from "#tests/support/room-client.ts";

/** Far more than the sockets' buffers hold, so that the server is still sending while the reader waits. */
const LARGE = Buffer.alloc(30_000_000, "x");

const LOSSES = [
  { loss: "a change of role", person: "accountant", endpoint: changeRole, body: { role: "clientMember" } },
  { loss: "removal from the workspace", person: "accountant", endpoint: removeFromWorkspace },
  { loss: "removal from the firm", person: "accountant", endpoint: removeFromFirm },
  { loss: "a guest admin's demotion", person: "guest", endpoint: changeFirmRole, body: { role: "member" } },
];

const inflict = (firm, { person, endpoint, body }) =>
  httpAs(firm, "accountantAdmin").must(
    endpoint,
    { firmId: firm.id, workspaceId: firm.workspaceId, userId: firm.people[person].id },
    body,
  );

test.for(LOSSES)("$loss cuts that person's sockets and rooms at once, and nobody else's", async (loss) => {
  const firm = await startFirm();
  const { person } = loss;
  const [records, notes, presence] = [
    await follow(firm, person),
    await enter(firm, person, "notes"),
    await enter(firm, person, "presence-bank"),
  ];
  await notes.flush();
  await presence.next("awareness");
  const bystander = await follow(firm, "clientOwner");

  await inflict(firm, loss);
  expect(await Promise.all([records, notes, presence].map(({ closed }) => closed))).toEqual(
    Array(3).fill(CLOSE.accessChanged),
  );
  for (const room of ["notes", "presence-bank"])
    expect(await (await enter(firm, person, room)).closed).toBe(CLOSE.forbidden);
  expect(JSON.stringify(await bystander.news())).not.toContain("auditEntries");
  expect((await httpAs(firm, person).account()).user.id).toBe(firm.people[person].id);
});

test.for(LOSSES)("$loss stops that person's download halfway, and nobody else's", async (loss) => {
  // The HTTP adapter prints the error with which a response is broken off.
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const firm = await startFirm();
  const file = statementFile(LARGE, statement([payment()]));
  await firm.record(importStatement, file);
  const path = filePath(firm.workspaceId, { holder: "statements", id: statementIdFor(file.sha256) });
  await httpAs(firm, "accountantAdmin").request("PUT", path, LARGE);
  const begin = (person) => fetch(firm.url + path, { headers: httpAs(firm, person).headers });
  const [theirs, adas] = [await begin(loss.person), await begin("accountantAdmin")];
  expect(theirs.status).toBe(200);

  await inflict(firm, loss);
  await expect(theirs.arrayBuffer()).rejects.toThrow("terminated");
  expect((await adas.arrayBuffer()).byteLength).toBe(LARGE.length);
  expect((await begin(loss.person)).status).toBe(404);
});
