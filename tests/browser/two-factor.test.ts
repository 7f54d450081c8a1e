import { readFileSync } from "node:fs";
import { TOTP } from "otpauth";
import { expect, test } from "vitest";
import { setUp } from "#shared/api/auth.ts";
import { openWorkspace } from "#shared/api/firms.ts";
import { inviteToWorkspace, signUpAndAccept } from "#shared/api/invitations.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { fixture, stage } from "./support/stage.ts";

const password = "three plain words";
const { server, newPerson } = stage("serve");

async function foundFirm() {
  const http = new HttpClient({ url: `http://127.0.0.1:${server.port}` });
  const founder = { firmName: "Birch & Co", name: "Ada Birch", email: "ada@birch.example", password };
  const { firms } = await http.must(setUp, { token: /\/set-up\/(\S+)/.exec(server.output)[1] }, founder);
  const client = {
    name: "Lindenhof",
    country: "DE",
    currency: "EUR",
    entity: { name: "Lindenhof", taxIds: [] },
    owner: null,
  };
  const { id } = await http.must(openWorkspace, { firmId: firms[0].id }, client);
  const invitees = [{ email: "ben@birch.example", name: "", role: "accountant" }];
  const { results } = await http.must(inviteToWorkspace, { workspaceId: id }, { invitees, message: "" });
  await http.must(signUpAndAccept, { token: results[0].link.split("/").at(-1) }, { name: "Ben Oak", password });
  return firms[0].id;
}

async function submit({ page }, fields) {
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

/** Returns the recovery codes, as downloaded. */
async function setUpApp(person) {
  const { page } = person;
  await submit(person, { "Your password": password });
  const secret = (await page.getByLabel("Key", { exact: true }).textContent()).replaceAll(" ", "");
  await submit(person, { "Code from the app": TOTP.generate({ secret }).replace(/.../, "$& ") });
  const [download] = await Promise.all([page.waitForEvent("download"), person.button("Download").click()]);
  await person.button("I have saved them").click();
  return readFileSync(await download.path(), "utf8").match(/^[\w-]{19}$/gm);
}

test("an admin requires it; an accountant's work waits until he has it, and he then signs in with a code", async () => {
  const firmId = await foundFirm();
  const [ada, ben] = [await newPerson(), await newPerson()];
  await submit(ben, { "E-mail": "ben@birch.example", Password: password });
  await ben.untilSyncSays("Ready to work offline");

  await ada.page.goto(`${ada.origin}/firms/${firmId}/settings`);
  await submit(ada, { "E-mail": "ada@birch.example", Password: password });
  await ada.page.getByRole("link", { name: "Set up yours first" }).click();
  await ada.button("Set up").click();
  await setUpApp(ada);
  await ada.sees("10 codes left");
  await ada.page.goBack();
  await ada.button("Require it").click();
  await ada.sees("Syncing stops at once for Ben Oak");
  await ada.page.getByRole("dialog").getByRole("button", { name: "Require it" }).click();
  await ada.sees("Not set up yet");
  await ada.closeBrowser();

  const documents = () => server.sql("select id from documents where fileArrived");
  await ben.sees("Your firm requires two-factor sign-in");
  await ben.upload(fixture("ubl-invoice.xml"));
  await ben.untilSyncSays("waiting");
  expect(documents()).toEqual([]);
  await ben.page.getByRole("link", { name: "Set it up" }).click();
  const codes = await setUpApp(ben);
  expect(codes).toHaveLength(10);
  await ben.untilSyncSays("Up to date");
  expect(documents()).toHaveLength(1);

  server.sql("delete from sessions");
  await ben.page.goto(`${ben.origin}/sign-in`);
  await submit(ben, { Password: password });
  await submit(ben, { Code: "0000-0000-0000-0000" });
  await ben.sees("That recovery code is wrong");
  await submit(ben, { Code: codes[0].toUpperCase() });
  await ben.untilSyncSays("Up to date");
});
