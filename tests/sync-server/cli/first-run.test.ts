import { join } from "node:path";
import { expect, test } from "vitest";
import { resetPassword, setUp, signIn } from "#shared/api/auth.ts";
import { inviteToFirm } from "#shared/api/invitations.ts";
import { failure, launch, run } from "#tests/support/command-line.ts";
import { eventually } from "#tests/support/eventually.ts";
import { PASSWORD, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { invitee, tokenOf } from "#tests/support/invitations.ts";
import { startMailServer } from "#tests/support/mail.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

const FOUNDER = { firmName: "Cedar Books", name: "Fay", email: "fay@example.com", password: PASSWORD };
const setUpToken = ({ said }) => said.match(/^http:\/\/localhost:\d+\/set-up\/(\S+)$/m)?.[1];

test("serve prints the set-up link until it has been used, and takes its mail settings from the environment", async () => {
  const [folder, smtp] = [temporaryFolder(), await startMailServer()];
  const first = await launch("serve", folder);
  expect(first.said).toContain(`mail is not sent. It is written to ${join(folder, "mail")}.`);
  await first.stop();

  const env = { COUNTERFOIL_SMTP_URL: smtp.url, COUNTERFOIL_MAIL_FROM: "Cedar <books@cedar.example>" };
  const second = await launch("serve", folder, env);
  expect(setUpToken(second)).toBe(setUpToken(first));
  const fay = new HttpClient(second);
  const { firms } = await fay.must(setUp, { token: setUpToken(second) }, FOUNDER);
  await fay.must(
    inviteToFirm,
    { firmId: firms[0].id },
    { invitees: [invitee("anna@example.com", "member")], message: "" },
  );
  await eventually(() => smtp.received).toMatchObject([
    { from: { value: [{ name: "Cedar", address: "books@cedar.example" }] } },
  ]);
  await second.stop();

  expect((await launch("serve", folder)).said).not.toContain("set-up");
});

test("a bad mail setting is named, without repeating its password", () => {
  const serve = (...flags: string[]) => run("serve", "--data", temporaryFolder(), "--port", "0", ...flags);
  const answer = serve("--smtp-url", "books:hunter2@127.0.0.1");
  expect(answer).toEqual(failure("The SMTP URL must look like"));
  expect(answer.stderr).not.toContain("hunter2");
  expect(serve("--mail-from", "Cedar Books")).toEqual(failure("Give an address"));
});

test("reset-link, beside a running server, prints a link that works once and ends the account's sign-ins", async () => {
  const firm = await startFirm({ publicUrl: "https://books.example.com" });
  const printed = run("reset-link", " Ben@Example.com", "--data", firm.folder);
  const link = expect.stringMatching(/^https:\/\/books\.example\.com\/reset-password\/[\w-]{43}\n$/);
  expect(printed).toEqual({ status: 0, stdout: link, stderr: "" });

  const [http, token, password] = [new HttpClient(firm), tokenOf(printed.stdout.trim()), "a new password"];
  expect((await http.must(resetPassword, { token }, { password })).user.name).toBe("Ben");
  expect(await httpAs(firm, "accountant").account()).toBeNull();
  expect((await http.call(resetPassword, { token }, { password })).status).toBe(410);
  await http.must(signIn, {}, { email: "ben@example.com", password });

  expect(run("reset-link", "nobody@example.com", "--data", firm.folder)).toEqual(failure("There is no account"));
  expect(run("reset-link", "ben@example.com", "--data", temporaryFolder())).toEqual(
    failure("not a Counterfoil data folder"),
  );
});
