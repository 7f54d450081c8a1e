import { expect, test } from "vitest";
import { failure, launch, run } from "#tests/support/command-line.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { keptFolder } from "../verify/folder.ts";

test("an operator lists the workspaces, exports one twice alike, and the chain holds", async () => {
  const { dataFolder, db, workspaceId } = await keptFolder();
  const exportAs = (format, id = workspaceId) =>
    run("export", "--data", dataFolder, "--workspace", id, "--format", format);
  expect(run("workspaces", "--data", dataFolder).stdout).toBe(`${workspaceId}\tThe bakery\n`);

  const first = exportAs("hledger");
  expect(first).toEqual({ status: 0, stdout: expect.stringContaining("Auental Mill  -32.10 EUR"), stderr: "" });
  expect(exportAs("hledger")).toEqual(first);
  expect(exportAs("datev")).toEqual(failure("Adviser number"));
  expect(exportAs("hledger", "nowhere")).toEqual(failure("There is no workspace nowhere"));
  expect(
    await db.selectFrom("auditEntries").select("id").where("title", "=", "Export the books").execute(),
  ).toHaveLength(2);
  expect(exportAs("xero").stderr).toContain("Left out. A line has no category:\n  Invoice R-1, Auental Mill");
  expect(run("verify", "--data", dataFolder).status).toBe(0);

  await db.updateTable("invoices").set({ total: 1 }).execute();
  expect(run("verify", "--data", dataFolder)).toMatchObject({ status: 1, stdout: expect.stringContaining("in total") });
});

test("what a file mixes or lacks is said on standard error", async () => {
  const folder = temporaryFolder();
  await launch("demo", folder);
  const [bakery] = run("workspaces", "--data", folder).stdout.match(/^\w+(?=\tLindenhof)/m);
  const { status, stderr } = run("export", "--data", folder, "--workspace", bakery, "--format", "xero");
  expect([status, stderr]).toEqual([0, expect.stringContaining("The file mixes the invoices of 2 entities.")]);
});

test("a folder without a database is not taken for a sound one", () => {
  expect(run("verify", "--data", temporaryFolder())).toEqual(failure("is not a Counterfoil data folder"));
});
