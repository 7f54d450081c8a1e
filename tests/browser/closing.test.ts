import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { mailTo } from "./support/mailbox.ts";
import { fixture, stage } from "./support/stage.ts";

const PASSWORD = "three plain words";

describe("one month, from upload to closed and exported", () => {
  const { server, newPerson } = stage("serve");
  let ada;
  let ben;

  async function submit(person, fields) {
    for (const [label, text] of Object.entries(fields)) await person.page.getByLabel(label, { exact: true }).fill(text);
    await person.page.keyboard.press("Enter");
  }
  const toTab = async (person, tab) => {
    await person.goTo("Closing");
    await person.page.getByRole("link", { name: tab, exact: true }).click();
  };
  const period = () => server.sql("select closed, totals from periods")[0];

  beforeAll(async () => {
    ada = await newPerson();
    await ada.page.goto(ada.origin + /\/set-up\/\S+/.exec(server.output)[0]);
    await submit(ada, {
      "Firm name": "Birch & Co",
      "Your name": "Ada Birch",
      "E-mail": "ada@birch.example",
      Password: PASSWORD,
    });
    await ada.button("New workspace").click();
    await ada.page.getByLabel("Country").selectOption("Germany");
    await submit(ada, { "Client name": "Lindenhof Bakery GmbH" });
    await ada.goTo("Settings");
    await ada.page.getByLabel("Role 1").selectOption("Accountant");
    await submit(ada, { "Name 1": "Ben Oak", "E-mail 1": "ben@birch.example" });
    await ada.sees("No e-mail was sent");

    ben = await newPerson();
    await ben.page.goto(ben.origin + (await mailTo(server, "ben@birch.example", "invited")).path);
    await submit(ben, { Password: PASSWORD });
    await ben.sees("Nothing uploaded yet");
  });

  test("the checks block until the work is done and approved", async () => {
    await toTab(ada, "Approvals");
    await ada.button("Set the amount").click();
    await submit(ada, { "Those above this total, in EUR": "500" });

    await ben.upload(fixture("ubl-invoice.xml"), fixture("cii-invoice.xml"));
    await ben.sees("2 documents saved");
    await ben.goTo("Bank transactions");
    await ben.importStatement(fixture("camt053.xml"));
    await ben.button("Match").click();
    for (const left of [3, 2, 1]) {
      await ben.sees(`of ${left} open transaction`);
      await ben.page.keyboard.press("t");
      await ben.pick("No document");
    }
    await ben.goTo("Closing");
    await ben.sees("2 blocking");
    expect(await ben.button("Sign off and close").isDisabled()).toBe(true);
    for (const [number, category] of [
      ["MW-2026-0412", "Goods"],
      ["OT-7731", "Repairs"],
    ]) {
      await ben.openInvoice(number);
      await ben.page.keyboard.press("a");
      await ben.pick(category);
    }

    await ada.page.getByRole("link", { name: /MW-2026-0412/ }).click();
    await ada.button("Approve").click();
    await ada.sees("Nothing is waiting");
  });

  test("a close made offline is pending until the server has run the checks", async () => {
    await ben.openInvoice("OT-7731");
    ben.line.cut();
    await ben.page.keyboard.press("c");
    await ben.pick("Travel");

    await toTab(ada, "Months");
    await ada.page.locator("textarea").fill("The oven was serviced.");
    await ada.untilSyncSays("Up to date");
    ada.line.cut();
    await ada.button("Sign off and close").click();
    await ada.button("Close the month").click();
    await ada.sees("Close pending");
    ada.line.mend();
    await ada.sees("Signed off by Ada Birch");
    const { expenses, taxOnExpenses } = JSON.parse(period().totals);
    expect(expenses + taxOnExpenses).toBe(-(60780 + 28429));
  });

  test("an offline edit that reaches the closed month is refused, kept for its author, and on record", async () => {
    ben.line.mend();
    await ben.sees("is closed, so this cannot be changed");
    await ben.page.getByRole("link", { name: "1 needs your attention" }).click();
    await ben.sees("March 2026 has been closed");
    await ben.sees("category set to “Travel”");
    await toTab(ada, "Audit trail");
    await ada.sees("Refused: March 2026 has been closed");
    await ada.sees("category set to “Repairs and maintenance” (it was nothing)");
  });

  test("a late arrival changes no closed figure until it is booked into an open month", async () => {
    const before = period();
    const late = readFileSync(fixture("cii-invoice.xml"), "utf8").replaceAll("OT-7731", "OT-7799");
    await ben.goTo("Home");
    await ben.sees("Latest uploads");
    await ben.upload({ name: "late.xml", mimeType: "text/xml", buffer: Buffer.from(late) });
    await ben.openInvoice("OT-7799");
    await ben.button("Book it later").click();
    await ben.button("Book it").click();
    await expect
      .poll(() => server.sql("select month, late from invoices where number = 'OT-7799'"))
      .toEqual([{ month: "2026-04", late: 0 }]);
    expect(period()).toEqual(before);
  });

  test("the closed month is exported, and reopened only with a reason", async () => {
    await toTab(ada, "Months");
    await ada.page.getByRole("link", { name: /March 2026/ }).click();
    await ada.sees("Signed off by");
    await ada.page.getByLabel("Format").selectOption("hledger");
    const [download] = await Promise.all([ada.page.waitForEvent("download"), ada.button("Download").click()]);
    const journal = readFileSync(await download.path(), "utf8");
    expect(journal).toContain("MW-2026-0412");
    expect(journal).not.toContain("OT-7799");

    await ada.button("Reopen").click();
    await submit(ada, { Reason: "A credit note is coming" });
    await ada.sees("A credit note is coming");
    await expect.poll(() => period().closed).toBe(0);
  });
});
