import { describe, expect, test } from "vitest";
import { stage } from "./support/stage.ts";
import { follow, inspect, settled, tour } from "./support/tour.ts";

const STAFF_PAGES = [
  "/w/invoices/review",
  "/w/bank",
  "/w/bank/match",
  "/w/bank/statements",
  "/w/closing",
  "/w/settings/categories",
  "/w/settings/rates",
];
const NOT_FOUND = "Not found";
const LONG = { timeout: 900_000 };

describe("every page", () => {
  const { server, newPerson, demoPerson } = stage();
  const idOf = (query) => server.sql(query)[0].id;
  const home = () => `/w/${idOf("select id from workspaces where name like 'Lindenhof%' order by name")}`;
  let admin;
  let visited;

  test("is free of flaws for someone who is not signed in", async () => {
    const { page } = await newPerson();
    const starts = ["/sign-in", "/sign-up", "/reset-password", "/reset-password/unknown", "/invitation/unknown"];
    expect((await tour(page, "visitor", starts)).flaws).toEqual([]);
  });

  test("is free of flaws for an admin", LONG, async () => {
    admin = await demoPerson("Accountant admin");
    const report = idOf(`select id from reports where workspaceId = '${home().slice(3)}' order by name`);
    const unlinked = ["", "/invoices/review", "/bank/match", `/reports/${report}/edit`].map((path) => home() + path);
    const found = await tour(admin.page, "admin", [...unlinked, "/", "/account"]);
    ({ visited } = found);
    expect(found.flaws).toEqual([]);
    expect([...visited.keys()]).toEqual(expect.arrayContaining([...STAFF_PAGES, "/w/invoices/:id", "/w/reports/:id"]));
  });

  test("has an address that survives a reload and Back, offline", LONG, async () => {
    const { page, line } = admin;
    line.cut();
    await admin.untilSyncSays("Offline");
    const heading = page.locator("main h1").first();
    let last;
    for (const address of new Set(visited.values())) {
      await follow(page, address);
      await page.reload();
      await admin.untilSyncSays("Offline");
      const title = await settled(page);
      expect([page.url(), title]).toEqual([address, expect.not.stringContaining(NOT_FOUND)]);
      if (last) {
        await page.goBack();
        await expect.poll(async () => [page.url(), await heading.innerText()]).toEqual(last);
        await page.goForward();
      }
      last = [address, title];
    }
    await follow(page, "/account");
    await admin.sees("The server cannot be reached");
    expect(await inspect(page, "offline account")).toEqual([]);
    await admin.closeBrowser();
  });

  test("is free of flaws for a client, who gets a plain page for what is forbidden or missing", LONG, async () => {
    const { page } = await demoPerson("Client member");
    const found = await tour(page, "client", [home()]);
    expect(found.flaws).toEqual([]);
    expect([...found.visited.keys()].filter((kind) => STAFF_PAGES.includes(kind))).toEqual([]);

    const missing = ["/invoices/", "/reports/", "/invoices/documents/", "/settings/", "/"].map(
      (path) => path + "0".repeat(24),
    );
    for (const path of [...STAFF_PAGES.map((kind) => kind.slice(2)), ...missing]) {
      await follow(page, home());
      await page.getByRole("heading", { name: NOT_FOUND }).waitFor({ state: "detached" });
      await follow(page, home() + path);
      await page.getByRole("heading", { name: NOT_FOUND }).waitFor();
    }
    expect(await inspect(page, "client missing")).toEqual([]);
  });
});
