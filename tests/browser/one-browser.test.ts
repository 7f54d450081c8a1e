import { appendFileSync, cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { damageCopy } from "./support/damage-copy.ts";
import { firstPagesOf } from "./support/first-pages.ts";
import { fixture, stage } from "./support/stage.ts";

describe("one browser", () => {
  const { folder, server, demoPerson } = stage();
  let person;
  let invoiceUrl;

  const categoryOnServer = () =>
    server.sql(
      `select c.name from lines l join invoices i on i.id = l.invoiceId left join categories c
       on c.id = l.categoryId and c.workspaceId = l.workspaceId where i.number = 'MW-2026-0412' and l.position = 0`,
    )[0]?.name;

  async function categorize(category, page = person.page) {
    await person.button(/Category of line 1/, page).click();
    await person.pick(category, page);
    await person.button(`Category of line 1: ${category}`, page).waitFor();
  }

  beforeAll(async () => {
    person = await demoPerson("Accountant");
    await person.upload(fixture("ubl-invoice.xml"));
    await person.openInvoice("MW-2026-0412");
    invoiceUrl = person.page.url();
  });

  test("a second tab works through the first, and takes over when that closes", async () => {
    const second = await person.context.newPage();
    await second.goto(invoiceUrl);
    person.line.cut();
    await categorize("Rent", second);
    await person.button("Category of line 1: Rent").waitFor();

    await person.page.close();
    person.page = second;
    await categorize("Travel");
    person.line.mend();
    await expect.poll(categoryOnServer).toBe("Travel");
    await person.untilSyncSays("Up to date");
  });

  test("the newest invoices are shown before the copy has started, and then give way to the live list", async () => {
    await expect.poll(() => firstPagesOf(person)).toContain(invoiceUrl.split("/")[4]);
    const [{ id }] = server.sql("select id from users where name = 'Jonas Weber'");
    await person.page.goto(`${person.origin}/icon.svg`);
    const blocker = person.page;
    await blocker.evaluate(
      (name) => new Promise((held) => navigator.locks.request(name, () => new Promise(() => held()))),
      `counterfoil-engine-${id}`,
    );
    person.page = await person.context.newPage();
    await person.page.goto(invoiceUrl.replace(/\/\w+$/, ""));
    const list = person.page.getByRole("table", { name: "Invoices" });
    const topRow = async () =>
      (await list.locator("tbody tr").first().locator("td").allTextContents()).filter((_, n) => ![5, 6].includes(n));
    await person.page.getByLabel("Search invoices").waitFor();
    const remembered = await topRow();
    expect(remembered.at(-1)).toContain("€");
    expect(await list.getByRole("checkbox").count()).toBe(0);

    await blocker.close();
    await list.getByRole("checkbox").first().waitFor();
    expect(await topRow()).toEqual(remembered);
    await person.page.goto(invoiceUrl);
    await person.button("Category of line 1: Travel").waitFor();
  });

  test("a damaged copy is rebuilt, and unsent work is not touched", async () => {
    person.line.cut();
    await categorize("Utilities");
    await person.page.goto(`${person.origin}/icon.svg`);
    expect(await person.page.evaluate(damageCopy, { target: "pages", how: "truncate" })).toBeGreaterThan(0);
    await person.page.goto(invoiceUrl);
    await person.sees("These books are not on this device yet");
    await person.untilSyncSays("1 change waiting");
    person.line.mend();
    await person.button("Category of line 1: Utilities").waitFor();
    await expect.poll(categoryOnServer).toBe("Utilities");
    // The worker logs why it gave the copy up.
    expect(person.errors.splice(0).filter((error) => !error.includes("copy of the books is missing"))).toEqual([]);
  });

  test("an update waits to be asked for, and loses nothing", async () => {
    await server.kill();
    await categorize("Insurance");
    const root = join(import.meta.dirname, "../..");
    const release = join(folder, "release");
    cpSync(join(root, "dist"), release, { recursive: true });
    symlinkSync(join(root, "node_modules"), join(release, "node_modules"), "junction");
    writeFileSync(join(release, "package.json"), '{"type":"module"}');
    appendFileSync(join(release, "client/sw.js"), "\n// The next release.\n");
    server.options.dist = release;
    await server.start();

    await person.sees("A new version of Counterfoil is ready");
    person.line.cut();
    await categorize("Equipment");
    await Promise.all([person.page.waitForEvent("load"), person.button("Update now").click()]);
    await person.button("Category of line 1: Equipment").waitFor();
    expect(await person.button("Update now").count()).toBe(0);
    person.line.mend();
    await expect.poll(categoryOnServer).toBe("Equipment");
    await person.untilSyncSays("Up to date");
    rmSync(join(release, "node_modules"));
  });

  test("a sign-in that expired offline leaves the app usable and the work queued", async () => {
    person.line.cut();
    server.sql("update sessions set expiresAt = '2020-01-01T00:00:00.000Z'");
    person.line.mend();
    await person.sees("Your sign-in has ended");
    await categorize("Training");
    await person.untilSyncSays("1 change waiting");
    expect(categoryOnServer()).toBe("Equipment");
  });

  test("another user gets none of the first one's books, and does not send their work", async () => {
    const otherTab = await person.context.newPage();
    await otherTab.goto(invoiceUrl);
    await person.sees("Jonas Weber", otherTab);
    await person.page.getByRole("link", { name: "Sign in" }).click();
    await person.enterDemoAs("Client member");
    await person.sees("Theo Brandt", otherTab);
    await otherTab.close();

    const [{ id }] = server.sql("select id from users where name = 'Jonas Weber'");
    await expect
      .poll(async () => (await person.storageNames()).filter((name) => name.includes(id)))
      .toEqual([`counterfoil-outbox-${id}`]);
    expect(categoryOnServer()).toBe("Equipment");

    await person.button(/account menu/).click();
    await person.page.getByRole("menuitem", { name: "Switch user" }).click();
    await person.enterDemoAs("Accountant");
    expect(categoryOnServer()).toBe("Training");
  });

  test("signing out warns of unsent work, offers it as a download, and wipes the browser", async () => {
    await person.page.goto(invoiceUrl);
    person.line.cut();
    await categorize("Rent");
    await person.goTo("Home");
    await person.sees("Latest uploads");
    await person.upload(fixture("cii-invoice.xml"));
    await person.sees("Ofentechnik Rößler KG");

    await person.button(/account menu/).click();
    await person.page.getByRole("menuitem", { name: "Sign out" }).click();
    await person.sees("3 changes have not reached the server");
    const [download] = await Promise.all([
      person.page.waitForEvent("download"),
      person.button("Download a copy").click(),
    ]);
    const archive = unzipSync(readFileSync(await download.path()));
    expect(strFromU8(archive["Unsent work.txt"])).toContain("category set to “Rent”");
    expect(Buffer.from(archive["files/1 cii-invoice.xml"])).toEqual(readFileSync(fixture("cii-invoice.xml")));

    await person.button("Discard and sign out").click();
    await person.sees("The server cannot be reached");
    expect((await person.storageNames()).filter((name) => /[0-9a-f]{24}/.test(name))).toEqual([]);
    person.line.mend();
    await person.sees("Try the demo");
    expect(server.sql("select id from sessions")).toEqual([]);
  });
});
