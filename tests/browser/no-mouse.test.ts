import { beforeAll, describe, expect, test } from "vitest";
import { flawsOf, PHONE } from "./support/flaws.ts";
import { fixture, stage } from "./support/stage.ts";
import { follow, settled } from "./support/tour.ts";

describe("an accountant with no mouse", () => {
  const { server, demoPerson, newPerson } = stage();
  let jonas;
  let page;
  let workspaceId;
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const heading = (name, on = page) => on.getByRole("heading", { name, level: 1 }).waitFor();
  const shownId = (noun) => new URL(page.url()).searchParams.get(noun);
  const categoryOf = (id) =>
    server.sql("select name from lines join categories on categories.id = categoryId where lines.id = ?", id)[0]?.name;
  const openLines = () =>
    server.sql(
      `select lines.id from lines join invoices on invoices.id = invoiceId
       where lines.workspaceId = ? and categoryId is null and not lines.voided and not invoices.voided`,
      workspaceId,
    ).length;
  const openTransactions = () =>
    server.sql("select 1 from transactions where workspaceId = ? and type is null and allocated <> amount", workspaceId)
      .length;
  const suggestion = () => page.getByRole("option", { selected: true }).filter({ hasText: "Suggested" });

  /** Without a pause anywhere, as a fast typist does it. */
  async function command(text, on = page) {
    await on.keyboard.press("Control+k");
    await on.keyboard.type(`${text}\n`);
  }

  beforeAll(async () => {
    jonas = await demoPerson("Accountant");
    page = jonas.page;
    workspaceId = page.url().split("/").at(-1);
  });

  test("offline, the palette finds invoices here and elsewhere, partners, pages and workspaces", async () => {
    const invoiceIn = (comparison) =>
      server.sql(
        `select invoices.*, partners.name as partner from invoices join partners on partners.id = partnerId
         where invoices.workspaceId in (select workspaceId from members where name like 'Jonas%')
           and invoices.workspaceId ${comparison} ? and number in (select number from invoices group by 1 having count(*) = 1)
         order by issueDate`,
        workspaceId,
      )[0];
    const [own, other] = [invoiceIn("="), invoiceIn("<>")];
    jonas.line.cut();

    await command(own.number);
    await page.waitForURL(`**/w/${workspaceId}/invoices/${own.id}`);
    await command(other.number);
    await page.waitForURL(`**/w/${other.workspaceId}/invoices/${other.id}`);
    await command("lindenhof bakery");
    await page.waitForURL(`**/w/${workspaceId}`);
    await command(own.partner.toUpperCase());
    await jonas.button(`Partner: ${own.partner}`).waitFor();

    await press("/", "Control+k");
    await page.keyboard.type((own.total / 100).toFixed(2));
    await page.getByRole("group", { name: "Invoices" }).getByRole("option", { name: own.number }).waitFor();
    expect(await flawsOf(page)).toEqual([]);
    await press("Escape");
    await page.getByLabel("Search invoices").and(page.locator(":focus")).waitFor();

    await command("rate settings");
    await page.waitForURL("**/settings/rates");
    await page.goBack();
    await jonas.button(`Partner: ${own.partner}`).waitFor();
    jonas.line.mend();
  });

  test("the palette runs the page's actions and global ones, and the sheet lists their keys", async () => {
    await command("invoices");
    await jonas.button("Sort").waitFor();
    await command("sort");
    await jonas.pick("Largest");
    await page.waitForURL(/sort=-total/);
    await press("?");
    const sheet = page.getByRole("dialog", { name: "Keyboard shortcuts" });
    expect(await sheet.locator("dl > div", { hasText: "Filter by status" }).locator("dd").textContent()).toBe("S");
    expect(await flawsOf(page)).toEqual([]);
    await press("Escape");

    const chooser = page.waitForEvent("filechooser");
    await command("import a statement");
    await chooser;
    await heading("Bank transactions");
  });

  test("each page and each task that the palette offers an admin is there", async () => {
    const miriam = await demoPerson("Accountant admin");
    const on = miriam.page;
    async function fromHome(text) {
      await follow(on, `/w/${workspaceId}`);
      await miriam.sees("Latest uploads");
      await command(text, on);
    }
    await on.keyboard.press("Control+k");
    const places = on
      .getByRole("group", { name: "Go to" })
      .locator("[role=option]:not([aria-keyshortcuts], :has(kbd))");
    await places.first().waitFor();
    const labels = await places.allInnerTexts();
    expect(labels).toEqual(expect.arrayContaining(["Review queue", "Audit trail", "Storage settings"]));
    await on.keyboard.press("Escape");
    for (const label of labels) {
      await fromHome(label);
      await on.getByText("Latest uploads").waitFor({ state: "detached" });
      expect(await settled(on), label).not.toBe("Not found");
    }

    const chooser = on.waitForEvent("filechooser");
    await command("upload documents", on);
    await chooser;
    await fromHome("invite someone");
    await on.getByLabel("E-mail 1").and(on.locator(":focus")).waitFor();
    for (const task of ["New report", "New workspace"]) {
      await fromHome(task);
      await on.getByRole("dialog", { name: task }).waitFor();
      await on.keyboard.press("Escape");
    }
    await fromHome("new invoice");
    await heading("Invoice without a number", on);
    await on.keyboard.press("Control+z");
    await miriam.sees("This invoice is void");
    await miriam.untilSyncSays(/Up to date|Ready to work offline/);
    await command("sign out", on);
    await miriam.sees("Try the demo");
    await miriam.closeBrowser();
  });

  test("offline, the row, the selection and an open transaction survive a reload, and a wrong address gets the plain page", async () => {
    jonas.line.cut();
    await press("g", "b");
    await page.getByRole("table", { name: "Transactions" }).getByRole("row").nth(3).getByText("€").first().waitFor();
    await press("j", "j", "Enter");
    const panel = page.getByRole("complementary", { name: "Transaction" });
    await panel.waitFor();
    await page.waitForFunction(() => history.state?.row === 2);
    await page.reload();
    await panel.waitFor();
    await page.locator("tr[aria-current=true][data-selected=true]").waitFor();

    await press("g", "i");
    await page.getByRole("table", { name: "Invoices" }).getByRole("link").nth(2).waitFor();
    await press("x", "j", "x");
    await page.waitForFunction(() => history.state?.selected?.size === 2);
    await page.reload();
    await jonas.button("Categorize 2 invoices").waitFor();

    for (const path of ["bank/nothing", "bank/match/nothing"]) {
      await page.evaluate((address) => history.pushState(null, "", address), `/w/${workspaceId}/${path}`);
      await heading("Not found");
      await page.goBack();
      await heading("Invoices");
    }
    jonas.line.mend();
  });

  test("undo goes back several steps from another page, and leaves a colleague's later change alone", async () => {
    await command("review queue");
    const decided = [];
    for (const category of ["Rent", "Travel", "Insurance"]) {
      await expect.poll(() => shownId("line")).not.toBeOneOf([null, ...decided]);
      await page.locator(".chooser input:focus").waitFor();
      decided.push(shownId("line"));
      await page.keyboard.type(`${category}\n`);
    }
    await expect.poll(() => decided.map(categoryOf)).toEqual(["Rent", "Travel", "Insurance"]);
    await press("Control+z");
    await expect.poll(() => shownId("line")).toBe(decided[2]);
    await page.reload();
    await suggestion().waitFor();
    expect(shownId("line")).toBe(decided[2]);
    await page.keyboard.type("Insurance\n");
    await expect.poll(() => shownId("line")).not.toBe(decided[2]);
    const last = shownId("line");
    await page.keyboard.type("Rent\n");
    await press("Escape", "g", "h", "Control+z");
    await jonas.sees(/^Undone: 1 line of .* set to Rent/);
    await press("Control+Shift+z");
    await jonas.sees(/^Redone: /);
    await jonas.untilSyncSays("Up to date");
    await expect.poll(() => categoryOf(last)).toBe("Rent");

    const miriam = await demoPerson("Accountant admin");
    const [{ invoiceId }] = server.sql("select invoiceId from lines where id = ?", decided[2]);
    await miriam.page.goto(`${miriam.origin}/w/${workspaceId}/invoices/${invoiceId}`);
    await miriam.button(/^Category of line \d+: Insurance/).click();
    await miriam.pick("Utilities");
    await expect.poll(() => categoryOf(decided[2])).toBe("Utilities");
    await miriam.closeBrowser();
    await page.evaluate((path) => history.pushState(null, "", path), `/w/${workspaceId}/invoices/${invoiceId}`);
    await jonas
      .button(/^Category of line \d+: Utilities/)
      .first()
      .waitFor();

    await command("undo");
    await expect.poll(() => categoryOf(last)).toBeUndefined();
    await press("Control+z");
    await jonas.sees(/Could not undo.*Insurance.*had already set the category to “Utilities”/s);
    await jonas.sees("1 needs your attention");
    expect(categoryOf(decided[2])).toBe("Utilities");
  });

  test("each Enter approves one line, however fast, a held Enter only one, until the queue is empty", async () => {
    await command("review queue");
    await page.locator(".chooser input:focus").waitFor();
    await press("Control+k");
    await page.keyboard.press("Escape");
    await page.locator(".chooser input:focus").waitFor();
    await suggestion().waitFor();
    const before = openLines();
    for (let held = 0; held < 5; held++) await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await jonas.sees(`${before - 1} lines left`);
    await press(...Array(10).fill("Enter"));
    await jonas.sees(`${before - 11} lines left`);
    await expect.poll(openLines).toBe(before - 11);

    await press("Control+a");
    await jonas.sees(/suggestions approved/);
    for (let id = shownId("line"); id; id = shownId("line")) {
      await page.keyboard.type("other\n");
      await expect.poll(() => shownId("line")).not.toBe(id);
    }
    await jonas.sees("Every line has a category");
    await expect.poll(openLines).toBe(0);
  });

  test("the matching queue is worked to its end, and a hammered Enter makes no refused change", async () => {
    await command("matching queue");
    const offers = page.locator("[aria-label=Suggestions][aria-busy=false]");
    await offers.getByRole("button", { name: "Accept" }).first().waitFor();
    const first = shownId("transaction");
    await press("Enter");
    await expect.poll(() => shownId("transaction")).not.toBe(first);
    await press("Control+z");
    await expect.poll(() => shownId("transaction")).toBe(first);
    await offers.getByRole("button", { name: "Accept" }).first().waitFor();

    await press("f");
    await page.getByRole("dialog").waitFor();
    await press("Escape");
    const done = page.getByText("Every transaction is matched or explained");
    for (;;) {
      await offers.or(done).waitFor({ state: "attached" });
      if (await done.count()) break;
      if (await offers.getByRole("listitem").count()) await press("Enter", "Enter", "Enter");
      else if (await page.getByText("There is nothing to suggest").count()) {
        await press("t");
        await jonas.pick("No document");
      }
    }
    await expect.poll(openTransactions).toBe(0);
    await jonas.untilSyncSays("Up to date");
    await jonas.sees("1 needs your attention");
  });

  test("a statement is imported with Enter, and its payment finds an invoice that comes later, away from the bank pages", async () => {
    await press("Escape");
    await page.getByRole("link", { name: "Statements" }).waitFor();
    await jonas.upload(fixture("camt053.xml"));
    await page.getByRole("dialog").locator("[type=submit]:focus").waitFor();
    await press("Enter");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await press("g", "i");
    await heading("Invoices");
    await jonas.upload(fixture("ubl-invoice.xml"));
    await expect
      .poll(() => server.sql("select settled from invoices where number = 'MW-2026-0412'"))
      .toEqual([{ settled: -60780 }]);
  });

  test("a crash in the sidebar or the palette leaves the rest standing", async () => {
    await page.evaluate(() => {
      const { normalize } = String.prototype;
      const localize = Number.prototype.toLocaleString;
      const crash = () => {
        throw new Error("Crashed on purpose");
      };
      Object.assign(String.prototype, { normalize: crash });
      Object.assign(Number.prototype, { toLocaleString: crash });
      Object.assign(window, {
        repair() {
          Object.assign(String.prototype, { normalize });
          Object.assign(Number.prototype, { toLocaleString: localize });
        },
      });
    });
    await press("Control+k");
    await jonas.sees("Search could not be shown");
    jonas.line.cut();
    const retry = jonas.button(/The sync state could not be shown/);
    await retry.waitFor();
    await page.evaluate("repair()");
    jonas.line.mend();
    await retry.press("Enter");
    await jonas.untilSyncSays("Up to date");
    await command("aged payables");
    await heading("Aged payables");
    expect(jonas.errors.splice(0).filter((error) => !error.includes("Crashed on purpose"))).toEqual([]);
  });

  test("a client's palette offers only what a client may do, and a page that failed to download is tried again", async () => {
    const theo = await newPerson({ viewport: PHONE, serviceWorkers: "block" });
    await theo.button("Client member").click();
    await theo.untilSyncSays("Up to date");
    await theo.button("Search").click();
    await theo.page.getByRole("option", { name: "Upload documents" }).waitFor();
    const offered = (await theo.page.getByRole("option").allTextContents()).join("\n");
    expect(offered).toContain("Aged payables");
    expect(offered).not.toMatch(/bank|statements|queue|audit|closing|invite|new invoice|category/i);
    await theo.button("Close").click();

    await theo.context.route(/settings-page/, (route) => route.abort());
    await theo.goTo("Settings");
    await theo.sees("It has not been downloaded yet");
    await theo.context.unrouteAll();
    await theo.button("Try again").click();
    await theo.sees("Workspace members");

    await theo.page.evaluate((path) => history.pushState(null, "", path), `/w/${workspaceId}/invoices/review`);
    await heading("Not found", theo.page);
    // The second is what the service worker's library says when the browser has been told to block it.
    expect(theo.errors.splice(0).filter((error) => !/could not be downloaded|'waiting'/.test(error))).toEqual([]);
  });
});
