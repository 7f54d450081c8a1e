import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { documents } from "#shared/documents/tables.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { fixture } from "#tests/shared/readers/samples.ts";
import { failure, launch, run } from "#tests/support/command-line.ts";
import { eventually } from "#tests/support/eventually.ts";
import { sendDocument } from "#tests/support/files.ts";
import { startFirm } from "#tests/support/firm.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { follow } from "#tests/support/protocol-client.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

test.for(["", "serve", "demo", "read", "reset-link"])("counterfoil %s --help", (command) => {
  const usage = expect.stringContaining(`Usage: counterfoil ${command}`);
  expect(run(...[command, "--help"].filter(Boolean))).toEqual({ status: 0, stdout: usage, stderr: "" });
});

test("a mistake is named on standard error", () => {
  const folder = temporaryFolder();
  expect(run("sevre")).toEqual(failure("unknown command 'sevre'"));
  expect(run("serve")).toEqual(failure("--data"));
  expect(run("serve", "--data", folder, "--port", "65536")).toEqual(failure("A port is a number"));
  expect(run("serve", "--data", folder, "--public-url", "https://example.com/books")).toEqual(failure("no path"));
  writeFileSync(join(folder, "counterfoil.sqlite"), "Not a database, though long enough to have a header.");
  expect(run("serve", "--data", folder, "--port", "0")).toEqual(
    failure("counterfoil.sqlite is damaged, or not a database"),
  );
  expect(run("verify", "--data", folder)).toEqual(failure("counterfoil.sqlite is damaged, or not a database"));
  expect(run("serve", "--data", join(folder, "counterfoil.sqlite"), "--port", "0")).toEqual(failure("is a file"));
});

test("--version names the release", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));
  expect(run("--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("nothing that the server stores can be read by the machine's other users", async () => {
  const folder = temporaryFolder();
  await launch("serve", folder);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  expect(names).toEqual(expect.arrayContaining(["counterfoil.sqlite", "counterfoil.sqlite-wal"]));
  expect(names.filter((name) => statSync(join(folder, name)).mode & 0o077)).toEqual([]);
});

test("a port in use is named", async () => {
  const { port } = new URL((await startFirm()).url);
  expect(run("serve", "--data", temporaryFolder(), "--port", port)).toEqual(failure(`Port ${port} is in use`));
});

test("serve has no demo sign-in and stops cleanly, and demo refuses its folder even before anyone has signed up", async () => {
  const folder = temporaryFolder();
  const server = await launch("serve", folder);
  const http = new HttpClient(server);
  expect((await http.request("GET", "/api/session")).json).toEqual({
    account: null,
    demo: false,
    needsSetUp: true,
    allowsNewFirms: false,
    twoFactorDue: null,
  });
  expect((await http.request("POST", "/api/demo/session", { role: "accountantAdmin" })).status).toBe(404);
  expect(await server.stop()).toBe(0);
  expect(run("demo", "--data", folder, "--port", "0")).toEqual(failure("real firm"));
});

test("demo refuses a folder with a firm in it", async () => {
  const firm = await startFirm();
  await firm.stop();
  expect(run("demo", "--data", firm.folder, "--port", "0")).toEqual(failure("real firm"));
});

test("demo signs anyone in, and serve refuses its folder", async () => {
  const folder = temporaryFolder();
  const demo = await launch("demo", folder);
  const { json } = await new HttpClient(demo).request("POST", "/api/demo/session", { role: "clientOwner" });
  expect(json.workspaces[0].standing).toBe("clientOwner");
  await demo.stop();
  expect(run("serve", "--data", folder, "--port", "0")).toEqual(failure("holds a demo"));
});

test("the built server reads an upload in its reader process, and what it acknowledged survives a kill", async () => {
  const firm = await startFirm();
  await firm.stop();
  const server = await launch("serve", firm.folder);
  firm.url = server.url;
  const ben = await follow(firm, "accountant");
  await sendDocument(firm, "clientMember", fixture("cii-invoice.xml"));
  await eventually(() => ben.rows(invoices)).toMatchObject([{ number: "OT-7731", total: 28_429 }]);
  await sendDocument(firm, "clientMember", "the last before the crash");
  await server.stop("SIGKILL");

  await firm.start();
  expect(await firm.rows(documents)).toMatchObject([{ fileArrived: true }, { fileArrived: true }]);
});

test("a mistyped flag is named without its value", () => {
  const result = run("serve", "--data", temporaryFolder(), "--s3url=https://key:hush@s3.example.com/books");
  expect(result).toEqual(failure("unknown option '--s3url'"));
  expect(result.stderr).not.toContain("hush");
});
