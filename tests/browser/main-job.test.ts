import { describe, expect, test } from "vitest";
import { pushByHand } from "./support/by-hand.ts";
import { fixture, stage } from "./support/stage.ts";

const INVOICE = "MW-2026-0412";
const NOTE = "Quokka: ask whether this was the deposit";

describe("the main job, from upload to categories", () => {
  const { server, demoPerson } = stage();
  let client;
  let accountant;
  let invoice;

  const logSince = (seq) =>
    server.sql("select name from log where workspaceId = ? and seq > ? order by seq", invoice.workspaceId, seq);
  const head = () => server.sql("select head from workspaces where id = ?", invoice.workspaceId)[0].head;
  const sidebarOf = (person) => person.page.getByRole("navigation").getByRole("link").allTextContents();
  let headBeforeOffline;

  test("each role gets its own sidebar", async () => {
    client = await demoPerson("Client member");
    accountant = await demoPerson("Accountant");
    expect(await sidebarOf(client)).toEqual(["Home", "Invoices", "Reports", "Settings"]);
    expect(await sidebarOf(accountant)).toEqual([
      "Home",
      "Invoices",
      "Bank transactions",
      "Closing",
      "Reports",
      "Settings",
    ]);
  });

  test("a client's upload appears on the accountant's screen without a reload", async () => {
    await accountant.goTo("Invoices");
    await accountant.page.getByLabel("Search invoices").fill("MÜHLENWERK");
    await accountant.sees("No invoice matches");

    await client.page.getByLabel("Comment for your accountant").fill("<b>Flour</b> for March");
    await client.upload(fixture("ubl-invoice.xml"));

    await accountant.page.getByRole("row").filter({ hasText: INVOICE }).click();
    const lines = accountant.page.getByRole("table", { name: "Lines" }).locator("tbody tr");
    await expect.poll(() => lines.count()).toBe(3);
    await accountant.sees("€607.80");
    await accountant.sees("<b>Flour</b> for March");
    await accountant.button("Entity: Lindenhof Bakery GmbH").waitFor();
    await accountant.button("Partner: Mühlenwerk Auental GmbH").waitFor();
    [invoice] = server.sql("select * from invoices where number = ?", INVOICE);
    expect(invoice).toMatchObject({ direction: "expense", total: 60780 });
  });

  test("the accountant imports a statement and writes a note", async () => {
    await accountant.goTo("Bank transactions");
    await accountant.importStatement(fixture("camt053.xml"));
    await accountant.sees("camt053.xml: 5 new transactions.");
    await (await accountant.openTransaction("607.80")).pressSequentially(NOTE);
    await expect
      .poll(() => server.sql("select 1 from statements where fileName = 'camt053.xml' and fileArrived"))
      .toHaveLength(1);
    await accountant.untilSyncSays("Up to date");

    await accountant.importStatement(fixture("camt053.xml"));
    await accountant.sees("0 new transactions, 5 already there.");
    await accountant.untilSyncSays("Up to date");
  });

  test("with the server stopped, a reopened browser has the whole workspace and takes edits", async () => {
    await server.kill();
    headBeforeOffline = head();
    await accountant.closeBrowser();
    await accountant.openBrowser(`/w/${invoice.workspaceId}/invoices`);
    const { page } = accountant;
    await accountant.untilSyncSays("Offline");
    const [{ total }] = server.sql("select count(*) as total from invoices where workspaceId = ?", invoice.workspaceId);
    await accountant.sees(`${total} invoices`);
    expect(await (await accountant.openTransaction("607.80")).inputValue()).toBe(NOTE);

    await accountant.openInvoice(INVOICE);
    for (const [index, category] of ["Goods and materials", "Goods and materials", "Packaging"].entries()) {
      await page.keyboard.press("c");
      await accountant.pick(category);
      await accountant.button(new RegExp(`line ${index + 1}: ${category}`)).waitFor();
    }
    for (const [key, choice] of [
      ["d", "Income"],
      ["e", "Caf"],
      ["p", "Auental Mills"],
    ]) {
      await page.keyboard.press(key);
      await accountant.pick(choice);
    }
    await accountant.untilSyncSays("7 changes waiting");

    await accountant.closeBrowser();
    await accountant.openBrowser(`/w/${invoice.workspaceId}/invoices/${invoice.id}`);
    await accountant.button("Partner: Auental Mills").waitFor();
    await accountant.button("Direction: Income").waitFor();
    await accountant.untilSyncSays("7 changes waiting");
  });

  test("when the server is back, everything arrives exactly once and the client sees the categories", async () => {
    await client.openInvoice(INVOICE);
    await client.sees("Not categorized yet");
    await server.start();
    await accountant.untilSyncSays("Up to date");

    expect(logSince(headBeforeOffline).map(({ name }) => name)).toEqual([
      ...Array(3).fill("line.edit"),
      "invoice.edit",
      "invoice.edit",
      "partner.create",
      "invoice.edit",
    ]);
    const categories = client.page.locator("td.line-category");
    await expect
      .poll(() => categories.allTextContents())
      .toEqual(["Goods and materials", "Goods and materials", "Packaging and shipping"]);
    await client.sees("Auental Mills");
    expect(await client.button(/Category|Direction|Partner/).count()).toBe(0);
  });

  test("a client's hand-made accountant command is refused, and its next allowed one goes through", async () => {
    const before = head();
    const edits = [{ id: invoice.id, field: "direction", saw: "income", value: "expense" }];
    const [verdict] = await pushByHand(client.page, invoice.workspaceId, [{ name: "invoice.edit", input: { edits } }]);
    expect(verdict.problems).toMatchObject([{ code: "forbidden" }]);
    // Nothing but the refusal's line in the audit trail.
    expect(
      server.sql("select name, partitions from log where workspaceId = ? and seq > ?", invoice.workspaceId, before),
    ).toEqual([{ name: "audit", partitions: "audit" }]);

    await client.goTo("Home");
    await client.sees("Latest uploads");
    await client.upload(fixture("cii-invoice.xml"));
    await client.sees("Ofentechnik Rößler KG");
    expect(logSince(before).map(({ name }) => name)).toEqual([
      "audit",
      "document.upload",
      "file.confirm",
      "invoice.record",
    ]);
    expect(await accountant.button("Direction: Income").count()).toBe(1);
  });

  test("no byte of the statement or the note has reached the client's browser", async () => {
    const [statement] = server.sql("select * from statements where fileName = 'camt053.xml'");
    const transactions = server.sql("select * from transactions where statementId = ?", statement.id);
    const secrets = [
      statement.id,
      statement.sha256,
      transactions[0].accountId,
      ...transactions.map(({ id }) => id),
      "Quokka",
    ];

    const colleague = await demoPerson("Accountant admin");
    for (const person of [client, colleague]) await person.closeBrowser();
    const found = (person) => ({
      carried: secrets.filter((secret) => person.line.hasCarried(secret)),
      stored: secrets.filter((secret) => person.hasStored(secret)),
    });
    expect(found(client)).toEqual({ carried: [], stored: [] });
    expect(found(colleague)).toEqual({ carried: secrets, stored: secrets });
  });
});
