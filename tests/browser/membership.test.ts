import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { newId } from "#shared/values/id.ts";
import { pushByHand } from "./support/by-hand.ts";
import { firstPagesOf } from "./support/first-pages.ts";
import { flawsOf } from "./support/flaws.ts";
import { mailTo } from "./support/mailbox.ts";
import { fixture, stage } from "./support/stage.ts";

const PASSWORD = "three plain words";
const MARKERS = { transaction: "Hofgarten Properties", note: "Wombat", closing: "Axolotl", audit: "Pangolin" };

describe("a firm, from its first run", () => {
  const { server, newPerson } = stage("serve");
  let ada;
  let ben;
  let cleo;
  let bakery;

  const visit = (person, path) => person.page.goto(person.origin + path);
  const part = (person, name) => person.page.getByRole("region", { name, exact: true });
  const entry = (person, text) => person.page.getByRole("listitem").filter({ hasText: text });
  const partsOf = (person) => person.page.getByRole("heading", { level: 2 }).allTextContents();

  async function fill(person, fields) {
    for (const [label, text] of Object.entries(fields)) await person.page.getByLabel(label, { exact: true }).fill(text);
  }

  async function signUp(person, path) {
    await visit(person, path);
    await fill(person, { Password: PASSWORD });
    await person.button("Sign up and accept").click();
    await person.untilSyncSays("Ready to work offline");
  }

  async function fromMenu(person, item) {
    await person.button(/account menu/).click();
    await person.page.getByRole("menuitem", { name: item }).click();
  }

  async function toDashboard(person) {
    await person.page.getByRole("banner").getByRole("button").first().click();
    await person.pick("All workspaces");
  }

  test("the set-up link creates the firm and its first admin, once", async () => {
    const path = /\/set-up\/\S+/.exec(server.output)[0];
    ada = await newPerson();
    await ada.sees("This server has no firm yet");
    await visit(ada, path);
    await fill(ada, {
      "Firm name": "Birch & Co",
      "Your name": "Ada Birch",
      "E-mail": " Ada@Birch.example ",
      Password: PASSWORD,
    });
    await ada.button("Create the firm").click();
    await ada.sees("No workspaces yet");
    await visit(ada, path);
    await ada.sees("This set-up link has been used");
    await visit(ada, "/");
  });

  test("a new workspace comes with an invitation for its owner", async () => {
    await ada.button("New workspace").click();
    await fill(ada, {
      "Client name": "Lindenhof Bakery",
      "Client owner's e-mail": "cleo@lindenhof.example",
      "Client owner's name": "Cleo Lind",
    });
    await ada.page.getByLabel("Country").selectOption("Switzerland");
    expect(await ada.page.getByLabel("Base currency").inputValue()).toBe("CHF");
    await ada.button("Create workspace").click();
    await ada.sees("No e-mail was sent");
    await ada.page.getByRole("link", { name: "Open the workspace" }).click();
    await ada.sees("Nothing uploaded yet");
    [bakery] = server.sql("select * from workspaces");
    expect(bakery).toMatchObject({ country: "CH", currency: "CHF" });
  });

  test("its first steps lead to their places, tick themselves off, and can be hidden", async () => {
    const steps = part(ada, "First steps");
    await expect.poll(() => steps.getByRole("listitem").count()).toBe(6);
    expect(await flawsOf(ada.page)).toEqual([]);
    const chooser = ada.page.waitForEvent("filechooser");
    await steps.getByRole("button", { name: "Add the first documents" }).click();
    await chooser;
    await steps.getByRole("link", { name: "Bring in the client" }).click();
    await ada.page.getByLabel("E-mail 1").and(ada.page.locator(":focus")).waitFor();
    await ada.page.goBack();
    await steps.getByRole("link", { name: "Add the company's tax id" }).click();
    await fill(ada, { "Tax ids of Lindenhof Bakery": "CHE123456789" });
    await ada.page.keyboard.press("Enter");
    await ada.goTo("Home");
    await steps.getByText("1 of 6 done").waitFor();
    await entry(ada, "Add the company's tax id").getByText("Done").waitFor();

    await ada.button("Hide this list").click();
    await steps.waitFor({ state: "detached" });
    await ada.page.reload();
    await ada.sees("Nothing uploaded yet");
    expect(await steps.count()).toBe(0);
  });

  test("in a batch, sent rows drop out and failed rows stay with their error", async () => {
    await ada.goTo("Organization settings");
    for (let more = 0; more < 2; more++) await ada.button("Add another").click();
    await fill(ada, {
      "E-mail 1": "ada@birch.example",
      "E-mail 2": "ben@birch.example",
      "Name 2": "Ben Oak",
      "E-mail 3": "gus@birch",
      Message: "Welcome!",
    });
    await ada.button("Send 3 invites").click();
    await expect
      .poll(() => ada.page.getByRole("alert").allTextContents())
      .toEqual(["ada@birch.example is already a member.", "The address must look like name@example.com."]);
    await ada.page.getByLabel("Link for ben@birch.example", { exact: true }).waitFor();

    await ada.button("Remove row 1").click();
    await fill(ada, { "E-mail 1": "gus@birch.example" });
    await ada.button("Send invite").click();
    await ada.button("Revoke the invitation of gus@birch.example").waitFor();
    const { text, path } = await mailTo(server, "gus@birch.example", "invited");
    expect(text).toMatch(/^Hi there,[\s\S]*Welcome!/);
    await ada.button("Revoke the invitation of gus@birch.example").click();
    await ada.sees("was revoked");
    await visit(ada, path);
    await ada.sees("This invitation was revoked");
  });

  test("the wrong account can sign out without losing the invitation, which then works once", async () => {
    const { text, path } = await mailTo(server, "ben@birch.example", "invited");
    expect(text).toMatch(/^Hi Ben Oak,/);
    ben = await newPerson();
    await fill(ben, { "E-mail": "ada@birch.example", Password: PASSWORD });
    await ben.button("Sign in").click();
    await ben.sees("Lindenhof Bakery");
    await visit(ben, path);
    await ben.button("Wrong account? Sign out").click();
    expect(await ben.page.getByLabel("Your name").inputValue()).toBe("Ben Oak");

    await signUp(ben, path);
    expect(await partsOf(ben)).toEqual(["Birch & Co", "Browse firm workspaces", "Team"]);
    expect(await ben.page.getByRole("navigation").getByRole("link").allTextContents()).toEqual(["Workspaces"]);
    await visit(ben, path);
    await ben.sees("This invitation has already been used");
  });

  test("a member asks to join, is rejected with a reason, asks again and is approved", async () => {
    await visit(ben, `/w/${bakery.id}/invoices`);
    await ben.button("Request to join").click();
    await ben.sees("Requested");
    await visit(ada, (await mailTo(server, "ada@birch.example", "asks to join")).path);
    await ada.button("Reject").click();
    await fill(ada, { Reason: `After the ${MARKERS.audit} audit` });
    await ada.button("Reject the request").click();
    expect((await mailTo(server, "ben@birch.example", "rejected")).text).toContain(MARKERS.audit);

    await toDashboard(ben);
    await ben.button("Request to join").click();
    await ben.sees("Requested");
    await ada.button("Approve").click();
    await entry(ben, "Nothing waiting").getByRole("link").click();
    await ben.goTo("Settings");
    await entry(ben, "Ben Oak").getByText("Accountant", { exact: true }).waitFor();
    expect(await partsOf(ben)).toEqual(["Workspace members"]);
  });

  test("an invited client owner lands in the workspace, and nothing meant for accountants reaches them", async () => {
    await ben.goTo("Bank transactions");
    await ben.sees("No transactions yet");
    cleo = await newPerson();
    await signUp(cleo, (await mailTo(server, "cleo@lindenhof.example", "invited")).path);
    expect(cleo.page.url()).toContain(bakery.id);

    await ben.importStatement(fixture("camt053.xml"));
    await (await ben.openTransaction("607.80")).fill(MARKERS.note);
    await pushByHand(ben.page, bakery.id, [
      { name: "checklistItem.add", input: { id: newId(), title: MARKERS.closing, month: null } },
    ]);
    await ben.untilSyncSays("Up to date");
    await cleo.sees("Send your first receipt");
    await cleo.upload(fixture("ubl-invoice.xml"));
    await cleo.sees("Mühlenwerk");
    await part(cleo, "First steps").getByText("1 of 2 done").waitFor();

    await cleo.goTo("Settings");
    await expect.poll(() => partsOf(cleo)).toEqual(["Workspace members", "Invite people", "Pending invitations"]);
    expect(await cleo.page.getByLabel("Role 1").locator("option").allTextContents()).toEqual(["Client member"]);
    for (const path of ["bank", "settings/categories"]) {
      await visit(cleo, `/w/${bakery.id}/${path}`);
      await cleo.sees("There is nothing here");
    }

    await ada.untilSyncSays("Up to date");
    const markers = Object.values(MARKERS);
    const found = async (person) => {
      await person.closeBrowser();
      return {
        carried: markers.filter((text) => person.line.hasCarried(text)),
        stored: markers.filter((text) => person.hasStored(text)),
      };
    };
    expect(await found(cleo)).toEqual({ carried: [], stored: [] });
    expect(await found(ada)).toEqual({ carried: markers, stored: markers });
    await ada.openBrowser(`/w/${bakery.id}/settings/team`);
  });

  test("an accountant removed while offline loses the books, and keeps their own unsent work", async () => {
    await expect.poll(() => firstPagesOf(ben)).toEqual([bakery.id]);
    await ben.goTo("Settings");
    ben.line.cut();
    await ben.sees("Access can be changed only while you are connected");
    await (await ben.openTransaction("607.80")).fill("Call the mill");
    await ben.openInvoice("MW-2026-0412");
    await ben.page.keyboard.press("c");
    await ben.pick("Rent");
    await ben.untilSyncSays("2 changes waiting");

    await expect
      .poll(() => partsOf(ada))
      .toEqual(["Workspace members", "Invite people", "Pending invitations", "Your team at Birch & Co"]);
    await ada.button("Remove Ben Oak").click();
    await ada.page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await part(ada, "Workspace members").getByText("Ben Oak").waitFor({ state: "detached" });

    ben.line.mend();
    await ben.sees("You are not a member of this workspace");
    await ben.page.getByRole("link", { name: "2 need your attention" }).click();
    const [download] = await Promise.all([ben.page.waitForEvent("download"), ben.button("Download a copy").click()]);
    const words = strFromU8(unzipSync(readFileSync(await download.path()))["Unsent work.txt"]);
    expect(words).toContain("Lindenhof Bakery: Change invoice lines");
    expect(words).toContain("category set to “Rent”");
    expect(words).toContain("Call the mill");
    expect(server.sql("select id from lines where categoryId is not null")).toEqual([]);
    await expect.poll(async () => (await ben.storageNames()).filter((name) => name.includes(bakery.id))).toEqual([]);
    await expect.poll(() => firstPagesOf(ben)).toEqual([]);
  });

  test("a firm admin reads as a guest, and joins with one click", async () => {
    await ada.goTo("Organization settings");
    await ada.page.getByLabel("Role of Ada Birch").selectOption("Member");
    await ada.sees("A firm needs an admin");
    await ada.page.getByLabel("Role of Ben Oak").selectOption("Admin");

    await toDashboard(ben);
    await entry(ben, "Not joined").getByRole("link").click();
    await ben.sees("You are a guest admin here");
    await ben.openInvoice("MW-2026-0412");
    expect(await ben.button(/Category of line/).count()).toBe(0);
    await ben.button("Join").click();
    await ben.button(/Category of line 1/).waitFor();
    expect(server.sql("select role from members where name = 'Ben Oak'")).toEqual([{ role: "accountantAdmin" }]);
  });

  test("a reset password ends the account's other sign-ins, and a device can be signed out", async () => {
    await cleo.openBrowser("/sign-in");
    await cleo.page.getByRole("link", { name: "Forgot your password?" }).click();
    await cleo.sees("Reset your password");
    await fill(cleo, { "E-mail": "ben@birch.example" });
    await cleo.button("Send the link").click();
    await visit(cleo, (await mailTo(server, "ben@birch.example", "Reset")).path);
    await fill(cleo, { "New password": "four other plain words" });
    await cleo.button("Save and sign in").click();
    await ben.sees("Your sign-in has ended");

    await ben.page.getByRole("link", { name: "Sign in" }).click();
    await fill(ben, { "E-mail": "ben@birch.example", Password: "four other plain words" });
    await ben.button("Sign in").click();
    await ben.button(/Category of line 1/).waitFor();
    await fromMenu(ben, "Your account");
    await ben.button(/Sign out Chrome/).click();
    await cleo.sees("Your sign-in has ended");
  });

  test("signing out leaves no trace of the user, not even that they hid the first steps", async () => {
    const traces = async () => (await ada.storageNames()).filter((name) => /[0-9a-f]{24}/.test(name));
    expect(await traces()).toContainEqual(expect.stringContaining("steps"));
    await fromMenu(ada, "Sign out");
    await ada.button("Sign in").waitFor();
    await expect.poll(traces).toEqual([]);
  });
});
