import { readFileSync } from "node:fs";
import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { settingsFrom, withFirmOptions, withServerOptions } from "#server/cli/server-options.ts";

const serve = () =>
  withFirmOptions(withServerOptions(new Command()))
    .exitOverride()
    .configureOutput({ writeErr: () => {} });

function settings(flags: string, env = {}) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return settingsFrom(serve().parse(`--data books ${flags}`.trim().split(" "), { from: "user" }).opts(), false);
}

test("every setting has a variable, and a row in the manual", () => {
  const manual = readFileSync(new URL("../../../docs/operating.md", import.meta.url), "utf8");
  for (const { long, envVar } of serve().options)
    expect(manual).toMatch(new RegExp(`\\| \`${long}\` +\\| \`${envVar}\``));
});

test.for([
  ["", "true", true],
  ["", "1", true],
  ["", "false", false],
  ["", "0", false],
  ["", "", false],
  ["--allow-new-firms", "no", true],
  ["--allow-new-firms=no", "yes", false],
])("the flags %j with the variable %j mean %s", ([flags, value, meant]) => {
  expect(settings(flags, { COUNTERFOIL_ALLOW_NEW_FIRMS: value }).allowNewFirms).toBe(meant);
});

test.for([
  ["", { COUNTERFOIL_FETCH_RATES: "perhaps" }, "COUNTERFOIL_FETCH_RATES' is invalid. Give yes or no"],
  ["", { COUNTERFOIL_HOST: "" }, "an IP address or a host name"],
  ["--host example.com:80", {}, "with no port"],
  ["--trust-proxy true", {}, "IP addresses or networks"],
  ["--trust-proxy 127.0.0.1,10.0.0.0/33", {}, "IP addresses or networks"],
  ["--trust-proxy 0.0.0.0/0", {}, "IP addresses or networks"],
  ["--tls-cert cert.pem", {}, "both --tls-cert and --tls-key"],
  ["--tls-cert c --tls-key k --public-url http://books.example.com", {}, "must begin with https://"],
  ["--data=", {}, "--data is empty"],
  ["--smtp-url smtps://books:12/ab@mail.example.com", {}, "percent-encoded"],
  ["--smtp-url smtps://books:#ab@mail.example.com", {}, "percent-encoded"],
  ["--smtp-url smtps://books:?ab@mail.example.com", {}, "percent-encoded"],
  ["--metrics-port 4400", {}, "must differ from --port"],
  ["--log-level loud", {}, "error, warn, info, debug"],
  ["--max-sockets-per-user 0", {}, "from 1"],
])("the mistake in %j %j is named", ([flags, env, cause]) => {
  expect(() => settings(flags, env)).toThrow(cause);
});

test.for([
  "smtp://mail.example.com",
  "smtp://books:12%2Fab@mail.example.com:587?requireTLS=true",
  "smtps://books@example.com:secret@mail.example.com:465/",
])("%s is a mail server's address", (url) => {
  expect(settings(`--smtp-url ${url}`).smtpUrl).toBe(url);
});
