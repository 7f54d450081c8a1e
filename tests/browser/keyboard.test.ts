import { beforeAll, describe, expect, test } from "vitest";
import { stage } from "./support/stage.ts";

describe("an accountant at the keyboard", () => {
  const { server, demoPerson } = stage();
  let jonas;
  let page;
  let workspaceId;
  const rows = () => page.locator("tbody tr");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const uncategorized = () =>
    server.sql(
      "select count(distinct invoiceId) as n from lines where workspaceId = ? and categoryId is null",
      workspaceId,
    )[0].n;

  beforeAll(async () => {
    // West of Greenwich, where a date read as a local time falls on the day before.
    jonas = await demoPerson("Accountant", { timezoneId: "America/Los_Angeles" });
    page = jonas.page;
    workspaceId = page.url().split("/").at(-1);
  });

  test("sorts, and reaches the end of a long list", async () => {
    await press("g", "i");
    await rows().first().getByRole("link").waitFor();
    await press("o");
    await jonas.pick("Largest");
    const bySize = server.sql(
      "select number, issueDate from invoices where workspaceId = ? order by abs(total) desc, id desc",
      workspaceId,
    );
    await expect.poll(() => rows().first().textContent()).toContain(bySize[0].number);
    expect(await rows().first().textContent()).toMatch(new RegExp(`^${Number(bySize[0].issueDate.slice(8))} `));
    await press("End");
    await expect.poll(() => page.locator("tr[aria-current=true]").textContent()).toContain(bySize.at(-1).number);
    expect(await rows().count()).toBeLessThan(60);

    await press("Enter");
    await page.getByRole("heading", { name: bySize.at(-1).number }).waitFor();
    await press("Escape");
    await expect.poll(() => page.locator("tr[aria-current=true]").textContent()).toContain(bySize.at(-1).number);
  });

  test("filters, categorizes in bulk, and undoes it", async () => {
    const before = uncategorized();
    await press("s");
    await jonas.pick("Needs");
    await jonas.sees(`${before} invoices`);
    await page.reload();
    await jonas.sees(`${before} invoices`);

    await press("x", "j", "x", "c");
    await page.keyboard.type("other exp\n");
    await jonas.sees(`${before - 2} invoices`);
    await expect.poll(uncategorized).toBe(before - 2);
    await press("Control+z");
    await jonas.sees(`${before} invoices`);

    await press("Control+a");
    await jonas.button(`Categorize ${before} invoices`).waitFor();
    await press("c");
    await jonas.pick("Other expenses");
    await jonas.sees("No invoice matches");
    await expect.poll(uncategorized).toBe(0);
  });

  test("searches for text as text", async () => {
    await press("Escape");
    await rows().first().waitFor();
    await press("/");
    await page.keyboard.type("%'_");
    await jonas.sees("No invoice matches");
    expect(await page.getByLabel("Search invoices").inputValue()).toBe("%'_");
  });

  test("adds, renames and archives master data", async () => {
    await jonas.goTo("Settings");
    await page.getByRole("link", { name: "Categories" }).click();
    await jonas.button("Add category").click();
    await page.getByRole("dialog").getByLabel("Name").fill("rent");
    await press("Enter");
    await jonas.sees("“Rent” already exists.");
    await page.getByRole("dialog").getByLabel("Name").fill("Flowers");
    await press("Enter");
    await page.getByLabel("Name of Flowers").fill("Flowers and plants");
    await press("Enter");
    await jonas.button("Archive Flowers and plants").click();
    const flowers = () => server.sql("select name, archived from categories where name like 'Flowers%'");
    await expect.poll(flowers).toEqual([{ name: "Flowers and plants", archived: 1 }]);

    await press("Control+z", "Control+z", "Control+z");
    await jonas.sees("Undone: “Flowers” is added.");
    await expect.poll(flowers).toEqual([{ name: "Flowers", archived: 1 }]);
    await press("Control+y");
    await expect.poll(flowers).toEqual([{ name: "Flowers", archived: 0 }]);

    await page.getByRole("link", { name: "Entities" }).click();
    await page.getByLabel("Other names of Lindenhof Bakery GmbH").fill("Lindenhof, Inc.; Bäckerei Lindenhof");
    await press("Enter");
    await expect
      .poll(() => server.sql("select aliases from entities where name = 'Lindenhof Bakery GmbH'")[0].aliases)
      .toBe('["Lindenhof, Inc.","Bäckerei Lindenhof"]');
  });

  test.for([
    ["Rules", "Add rule", "Words in the line", "categoryRules"],
    ["Bank", "Add bank rule", "Words", "bankRules"],
  ])("under %s, adds and removes a rule, and undoes both", async ([tab, add, label, table]) => {
    const stored = () => server.sql(`select 1 from ${table} where words = 'tulips'`).length;
    await page.getByRole("main").getByRole("link", { name: tab, exact: true }).click();
    await jonas.button(add).click();
    await page.getByRole("dialog").getByLabel(label).fill("tulips");
    await press("Enter");
    await expect.poll(stored).toBe(1);
    await page.getByRole("listitem").filter({ hasText: "tulips" }).getByRole("button", { name: "Remove" }).click();
    await expect.poll(stored).toBe(0);
    await press("Control+z");
    await expect.poll(stored).toBe(1);
    await press("Control+z");
    await expect.poll(stored).toBe(0);
  });

  test("undoes a removal from the checklist, and a tick", async () => {
    const item = page.getByRole("checkbox", { name: "Water the plants" });
    await jonas.goTo("Closing");
    await jonas.button("Add item").click();
    await page.getByLabel("What to check").fill("Water the plants");
    await press("Enter");
    await jonas.button("Remove Water the plants").click();
    await item.waitFor({ state: "detached" });
    await jonas.button("Undo").click();
    await item.click();
    await expect.poll(() => item.isChecked()).toBe(true);
    await press("Control+z");
    await expect.poll(() => item.isChecked()).toBe(false);
  });

  test("the demo causes a real conflict on request, and “Use mine” settles it", async () => {
    const refusals = () =>
      server.sql("select refusal from auditEntries where userName like 'Jonas%' and refusal is not null");
    await page.getByRole("status", { name: "Sync state" }).click();
    await jonas.button("Cause a conflict, to see one").click();
    await jonas.sees(/had already set the category to/);
    expect(refusals()).toHaveLength(1);
    await jonas.button("Use mine").click();
    await jonas.sees("Nothing needs your attention");
    await jonas.untilSyncSays("Up to date");
    expect(refusals()).toHaveLength(1);
  });
});
