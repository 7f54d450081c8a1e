import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { join } from "node:path";
import { connect } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { CLOSE } from "#shared/sync/protocol.ts";
import { writeCertificate } from "#tests/support/certificate.ts";
import { failure, run } from "#tests/support/command-line.ts";
import { eventually } from "#tests/support/eventually.ts";
import { sendDocument } from "#tests/support/files.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { follow } from "#tests/support/protocol-client.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { rawConnection, requestUnderWay } from "../http/raw-connection.ts";

const BIN = join(import.meta.dirname, "../../../dist/server/counterfoil.js");

/** The built server on a firm's folder, with its log. */
async function serve(flags: string[] = [], nodeFlags: string[] = []) {
  const firm = await startFirm();
  await firm.stop();
  const child = spawn(process.execPath, [...nodeFlags, BIN, "serve", "--data", firm.folder, "--port", "0", ...flags]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "close").then(([code]) => code);
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const said = String(await once(child.stdout, "data"));
  firm.url = said.match(/running at (\S+)/)[1].replace("http://localhost", "http://127.0.0.1");
  return { firm, child, exited, said, log: () => log };
}

test("a stop takes nothing new, finishes what is under way, and tells devices to come back", async () => {
  const { firm, child, exited } = await serve(["--stop-timeout", "999"]);
  await rawConnection(firm);
  const [ben, request] = [await follow(firm, "accountant"), await requestUnderWay(firm)];
  child.kill("SIGTERM");
  expect(await ben.closed).toBe(CLOSE.restarting);
  await expect(rawConnection(firm)).rejects.toThrow("ECONNREFUSED");
  request.sendBody();
  expect(await request.ended).toMatch(/HTTP\/1.1 401 .*connection: close/is);
  expect(await exited).toBe(0);
});

test("a stop does not wait for ever", async () => {
  const { firm, child, exited } = await serve(["--stop-timeout", "1"]);
  await requestUnderWay(firm);
  child.kill("SIGINT");
  expect(await exited).toBe(0);
});

test("a second signal ends the wait", async () => {
  const { firm, child } = await serve(["--stop-timeout", "999"]);
  await requestUnderWay(firm);
  await eventually(() => (child.kill("SIGTERM") ? null : child.exitCode)).toBe(1);
});

test("an error that nothing handles is logged without its words, and the server goes on", async () => {
  const script = join(temporaryFolder(), "stray.cjs");
  writeFileSync(script, "process.on('SIGUSR2', () => { Promise.reject(Error('private')); throw Error('private') })");
  const { firm, child, log } = await serve([], ["--require", script]);
  const ben = await follow(firm, "accountant");
  child.kill("SIGUSR2");
  await eventually(log).toMatch(/uncaughtException.*unhandledRejection/s);
  await ben.page();
  expect(log()).not.toContain("private");
});

test("logs and metrics tell of routes, and hold no token, password or name", async () => {
  const { firm, child, exited, said, log } = await serve(["--log-level", "debug", "--metrics-port", "0"]);
  const { email, token } = firm.people.accountant;
  const link = run("reset-link", email, "--data", firm.folder).stdout.match(/reset-password\/(\S+)/)[1];
  const http = new HttpClient(firm);
  await follow(firm, "accountant");
  await sendDocument(firm, "clientMember", "Lindenhof owes 120 euros", { fileName: "Lindenhof.txt" });
  await http.request("POST", "/api/session", { email, password: PASSWORD });
  for (const path of [
    `/reset-password/${link}`,
    `/api/invitation-links/${link}`,
    `/api/no/${link}?q=${link}`,
    "/metrics",
  ])
    expect(`${(await http.request("GET", path)).bytes}`).not.toContain("counterfoil_sockets");

  const metrics = await (await fetch(said.match(/metrics are at (\S+)/)[1].replace("localhost", "127.0.0.1"))).text();
  expect(metrics).toContain('counterfoil_request_seconds_count{method="POST",route="/api/session",status="200"} 1');
  expect(metrics).toMatch(/^counterfoil_sockets [12]$/m);
  expect(metrics).toContain("process_resident_memory_bytes");

  child.kill("SIGTERM");
  await exited;
  const lines = log()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ level: "debug", route: "/api/invitation-links/:token" }));
  for (const secret of [link, token, http.token, email, PASSWORD, "Lindenhof"])
    expect(log() + metrics).not.toContain(secret);
});

test("HTTPS takes a renewed certificate on SIGHUP, keeps the old one if that is no good, and stops cleanly", async () => {
  const folder = temporaryFolder();
  const { cert, key } = writeCertificate(folder);
  const { firm, child, exited, log } = await serve(["--tls-cert", cert, "--tls-key", key, "--stop-timeout", "999"]);
  const statusTrusting = (ca) =>
    once(get(`${firm.url}/healthz`, { ca, agent: false, family: 4 }), "response").then(
      ([response]) => response.resume().statusCode,
      (error) => error.code,
    );
  const old = readFileSync(cert);
  expect(await statusTrusting(old)).toBe(200);

  writeFileSync(key, "half written");
  child.kill("SIGHUP");
  await eventually(log).toContain("is not a private key");
  expect(await statusTrusting(old)).toBe(200);

  writeCertificate(folder);
  child.kill("SIGHUP");
  await eventually(() => statusTrusting(readFileSync(cert))).toBe(200);
  expect(await statusTrusting(old)).toBe("DEPTH_ZERO_SELF_SIGNED_CERT");

  const trusting = { ca: readFileSync(cert), family: 4 };
  const unused = connect({ ...trusting, host: "localhost", port: Number(new URL(firm.url).port) }).on(
    "error",
    () => {},
  );
  await once(unused, "secureConnect");
  const { headers } = httpAs(firm, "accountant");
  const ws = new WebSocket(`${firm.url}/sync`, { ...trusting, headers });
  await once(ws, "open");
  child.kill("SIGTERM");
  expect((await once(ws, "close"))[0]).toBe(CLOSE.restarting);
  expect(await exited).toBe(0);
});

test("a certificate that cannot be used is named at start", () => {
  const folder = temporaryFolder();
  const { cert, key } = writeCertificate(folder);
  const start = (cert, key) => run("serve", "--data", folder, "--port", "0", "--tls-cert", cert, "--tls-key", key);
  expect(start(join(folder, "none.pem"), key)).toEqual(failure("none.pem cannot be read (ENOENT)"));
  expect(start(key, cert)).toEqual(failure("is not a certificate"));
  copyFileSync(writeCertificate(temporaryFolder()).key, key);
  expect(start(cert, key)).toEqual(failure("is not the key of the first certificate"));
});
