import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { fixture, stage } from "./support/stage.ts";

const csv = (name, ...rows) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(["Date;Payee;Memo;Amount", ...rows].join("\r\n")),
});
const APRIL = [
  "03/04/2026;Kiosk am Ring;Card 4411;-12,40",
  "05/04/2026;Ofentechnik;Deposit;-100,00",
  "06/04/2026;Ofentechnik;Rest;-180,00",
];

describe("an accountant's bank work", () => {
  const { server, demoPerson } = stage();
  let jonas;
  let theo;
  let page;
  const dialog = () => page.getByRole("dialog");
  const settledOf = (number) => server.sql("select settled from invoices where number = ?", number)[0]?.settled;
  const cardRows = () =>
    server.sql(
      "select date, amount from transactions where accountId in (select id from bankAccounts where name = 'Company card') order by date",
    );

  beforeAll(async () => {
    jonas = await demoPerson("Accountant");
    theo = await demoPerson("Client member");
    page = jonas.page;
    await jonas.upload(fixture("ubl-invoice.xml"));
    await jonas.sees("Mühlenwerk");
    await jonas.untilSyncSays("Up to date");
  });

  test("offline, a statement is previewed and its payment finds its invoice; the client sees only that it is paid", async () => {
    jonas.line.cut();
    await jonas.goTo("Bank transactions");
    await jonas.importStatement(fixture("camt053.xml"));
    await jonas.button(/Business account.*€6,729.51/).waitFor();
    await jonas.openTransaction("607.80");
    await jonas.sees("Matched automatically");

    jonas.line.mend();
    await theo.openInvoice("MW-2026-0412");
    await theo.page.getByText("Paid", { exact: true }).waitFor();
    expect(await theo.page.getByRole("region", { name: "Match" }).count()).toBe(0);
  });

  test("an undone match is only suggested from then on, and is accepted by keyboard", async () => {
    await jonas.button("Undo the match").click();
    await expect.poll(() => settledOf("MW-2026-0412")).toBe(0);
    await page.getByRole("link", { name: "See the suggested match" }).click();
    await page.getByRole("list", { name: "Suggestions" }).getByText("Mühlenwerk").first().waitFor();
    await page.keyboard.press("Enter");
    await expect.poll(() => settledOf("MW-2026-0412")).toBe(-60780);
  });

  test("a file with ambiguous dates asks, and the answer is remembered for its account", async () => {
    await jonas.goTo("Bank transactions");
    await page.getByRole("link", { name: "Statements" }).waitFor();
    await jonas.upload(csv("card-1.csv", ...APRIL));
    await dialog().getByLabel("Its name").fill("Company card");
    expect(await dialog().getByRole("button", { name: "Import" }).isDisabled()).toBe(true);
    await dialog().getByLabel("Dates").selectOption("Day first: 31/12/2026");
    await dialog().getByRole("button", { name: "Import" }).click();
    await jonas.button(/Company card/).waitFor();

    await jonas.importStatement(csv("card-2.csv", APRIL[2], "07/04/2026;Parking;Card 4411;-3,00"));
    await jonas.sees("1 new transaction, 1 already there");
    await expect
      .poll(() => cardRows().map(({ date }) => date))
      .toEqual(["2026-04-03", "2026-04-05", "2026-04-06", "2026-04-07"]);
  });

  test("undoing an import keeps what another file shows too, and the notes", async () => {
    await (await jonas.openTransaction("Parking")).fill("Ask for the ticket");
    await page.keyboard.press("Escape");
    await page.getByRole("link", { name: "Statements" }).click();
    await jonas.button("Undo the import of card-2.csv").click();
    await jonas.sees("This removes 1 transaction");
    await jonas.button("Undo the import").click();
    await expect.poll(() => cardRows().map(({ amount }) => amount)).toEqual([-1240, -10000, -18000]);
    expect(await page.getByLabel("Note without a transaction").inputValue()).toBe("Ask for the ticket");
  });

  test("asked about a payment, the client sees date, amount and counterparty, and their answer comes back proposed", async () => {
    // Explained first, or this payment of the same amount would take the invoice that is to come.
    await jonas.openTransaction("284.29");
    await page.keyboard.press("t");
    await jonas.pick("Adjustment");
    await jonas.openTransaction("Deposit");
    await page.getByRole("complementary", { name: "Transaction" }).getByText("Deposit").waitFor();
    await page.keyboard.press("r");
    await dialog().getByText("€100.00 paid to Ofentechnik on 5 Apr 2026").waitFor();
    await dialog().getByRole("button", { name: "Ask" }).click();

    await theo.goTo("Home");
    const request = theo.page.getByRole("listitem").filter({ hasText: "€100.00 paid to Ofentechnik" });
    const invoice = readFileSync(fixture("cii-invoice.xml"), "utf8")
      .replaceAll("OT-7731", "OT-8800")
      .replaceAll("2026-03", "2026-04");
    await request
      .locator("input")
      .setInputFiles({ name: "oven.xml", mimeType: "text/xml", buffer: Buffer.from(invoice) });
    await page.getByRole("link", { name: "See the suggested match" }).click();
    await page.getByRole("list", { name: "Suggestions" }).getByText("€184.29 stays open").waitFor();
    await jonas.sees("leaves €184.29 owing");
    await page.keyboard.press("Enter");
    await expect.poll(() => settledOf("OT-8800")).toBe(-10000);
  });

  test("the second half of a payment is not taken for the first one arriving again", async () => {
    async function matchHalf() {
      await page.keyboard.press("f");
      await dialog()
        .getByRole("option", { name: /OT-8800/ })
        .click();
      await dialog().getByLabel("Paid (EUR)").fill("90");
      await page.keyboard.press("Control+Enter");
    }
    await jonas.openTransaction("Ofentechnik Rest");
    await matchHalf();
    await jonas.button("Undo the match").waitFor();
    await matchHalf();
    await jonas.sees("Undo that one, and match the sum");
    await dialog().getByRole("button", { name: "Cancel" }).click();
    await jonas.button("Undo the match").click();
    await expect.poll(() => settledOf("OT-8800")).toBe(-10000);
  });

  test("the rest is matched by hand, and the remainder written off", async () => {
    await jonas.openTransaction("Ofentechnik Rest");
    await page.keyboard.press("f");
    await jonas.page.keyboard.type("OT-8800");
    await dialog()
      .getByRole("option", { name: /OT-8800/ })
      .click();
    await jonas.button("Write off the remainder").click();
    await page.keyboard.press("Control+Enter");
    await jonas.sees("€4.29 written off as a fee");
    await expect.poll(() => settledOf("OT-8800")).toBe(-28429);
  });

  test("a handed-in statement reaches the accountant, and the client sees only that it arrived", async () => {
    await theo.page
      .getByLabel("Hand in a statement")
      .setInputFiles(csv("capybara.csv", "20/04/2026;Post office;Stamps;-8,50"));
    await theo.page.getByText("Arrived", { exact: true }).first().waitFor();
    await page.getByRole("link", { name: "Statements" }).click();
    await page
      .getByRole("listitem")
      .filter({ hasText: "capybara.csv" })
      .getByRole("button", { name: "Preview and import" })
      .click();
    await dialog().getByRole("button", { name: "Import" }).click();
    await expect.poll(cardRows).toHaveLength(4);
    await page.getByRole("heading", { name: "Handed in earlier" }).waitFor();
    expect(["capybara", "Card 4411", "Company card"].filter((text) => theo.line.hasCarried(text))).toEqual([]);
  });
});
