import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { fixture, stage } from "./support/stage.ts";

const file = (name, text) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });

/** The fixture's invoice, with another number or other words. */
function millInvoice(number, change = (xml) => xml) {
  return file(
    `${number}.xml`,
    change(readFileSync(fixture("ubl-invoice.xml"), "utf8").replaceAll("MW-2026-0412", number)),
  );
}

describe("an accountant works through what came in", () => {
  const { server, demoPerson } = stage();
  let jonas;
  let page;
  const invoice = (number) => server.sql("select * from invoices where number = ? order by enteredAt", number);
  const fill = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  const toSettings = async (tab) => {
    await jonas.goTo("Settings");
    await page.getByRole("link", { name: tab, exact: true }).click();
  };

  beforeAll(async () => {
    jonas = await demoPerson("Accountant");
    page = jonas.page;
  });

  test("offline, a correction counts for the very next suggestion, and can be undone", async () => {
    jonas.line.cut();
    await jonas.upload(
      millInvoice("MW-1"),
      millInvoice("MW-2", (xml) => xml.replaceAll("2026-03", "2026-04")),
    );
    await jonas.sees("2 documents saved");
    await jonas.goTo("Invoices");
    await jonas.button("Review").click();
    const underReview = page.getByRole("region", { name: "The line under review" });
    const suggested = () => underReview.getByRole("option", { selected: true }).textContent();
    await underReview.getByText("Invoice MW-1").waitFor();

    await page.keyboard.type("training");
    await page.keyboard.press("Shift+Enter");
    await underReview.getByText("Invoice MW-2").waitFor();
    await expect.poll(suggested).toMatch(/^Training.*this supplier.*Suggested/);
    await page.keyboard.press("Enter");
    await underReview.getByText("Rye flour").waitFor();
    await page.keyboard.press("Control+z");
    await underReview.getByText("Wheat flour").waitFor();

    jonas.line.mend();
    await jonas.untilSyncSays("Up to date");
    const categorized = (number) =>
      server.sql("select 1 from lines where invoiceId = ? and categoryId is not null", invoice(number)[0].id).length;
    expect([categorized("MW-1"), categorized("MW-2")]).toEqual([3, 0]);
  });

  test("a rule comes first, and one action approves all that is confident", async () => {
    await toSettings("Rules");
    await jonas.button("Add rule").click();
    await page.getByLabel("Category", { exact: true }).selectOption("Packaging and shipping");
    await fill("Words in the line", "paper bread bags");
    await jonas.openInvoice("MW-2");
    await jonas.button("Category of line 3: not set, suggested Packaging and shipping").waitFor();

    await jonas.goTo("Invoices");
    await jonas.button("Review").click();
    const open = () => server.sql("select count(*) as n from lines where categoryId is null")[0].n;
    const before = open();
    const approve = jonas.button(/^Approve [1-9]\d* confident/);
    const confident = Number(/\d+/.exec(await approve.textContent())[0]);
    await approve.click();
    await expect.poll(open).toBe(before - confident);
  });

  test("a line is split to the cent, and an edited field goes back to what was read", async () => {
    await jonas.openInvoice("MW-1");
    await page.keyboard.press("s");
    await fill("Net amount or percentage for the new line", "33,3%");
    await jonas.button(/Category of line 4/).waitFor();
    await fill("Total", "1.607,80");
    await jonas.sees("€1,000.00 less than the total");
    await jonas.button("Back to “€607.80”, as read").click();
    await page.getByText("less than the total").waitFor({ state: "detached" });
    await jonas.untilSyncSays("Up to date");
    expect(
      server.sql(
        "select count(*) as lines, sum(net + tax) as total from lines where invoiceId = ?",
        invoice("MW-1")[0].id,
      ),
    ).toEqual([{ lines: 4, total: 60780 }]);
  });

  test("a field says how it understands what is typed, refuses an impossible date, and is undone", async () => {
    const due = page.getByLabel("Due date", { exact: true });
    const { dueDate } = invoice("MW-1")[0];
    await fill("Due date", "31.4.26");
    await jonas.sees("April 2026 has only 30 days.");
    expect(await due.getAttribute("aria-invalid")).toBe("true");
    await due.fill("3. Mai 26");
    await jonas.sees(/Sunday,? 3 May 2026/);
    await page.keyboard.press("Enter");
    await expect.poll(() => invoice("MW-1")[0].dueDate).toBe("2026-05-03");
    await expect.poll(() => due.inputValue()).toBe("3 May 2026");
    await page.keyboard.press("Control+z");
    await expect.poll(() => invoice("MW-1")[0].dueDate).toBe(dueDate);
  });

  test("the same invoice in another file is a likely duplicate until it is decided", async () => {
    await fill("Number", "mw 2");
    await jonas.untilSyncSays("Up to date");
    await jonas.openInvoice("MW-2");
    await jonas.button("Void this one").click();
    await jonas.sees("This invoice is void");
    await expect.poll(() => invoice("MW-2")).toMatchObject([{ voided: 1, duplicateOf: null }]);
  });

  test("an unreadable file stays, says why, and is filled in by hand, in a foreign currency", async () => {
    await jonas.goTo("Home");
    await jonas.sees("Latest uploads");
    await jonas.upload(file("torn.pdf", "%PDF-1.7\nonly the beginning"));
    await page.getByRole("link", { name: "torn.pdf" }).click();
    await jonas.sees("This document could not be read");
    await jonas.button("Fill it in by hand").click();
    await fill("Number", "TORN-1");
    await fill("Issue date", "2019-03-04");
    await jonas.button(/^Currency/).click();
    await jonas.pick("USD");
    await jonas.button("Currency: USD").waitFor();
    await fill("Total", "100");
    await jonas.button("Add a rate").click();
    await fill("1 EUR is how many USD?", "1,08");
    await jonas.sees("€92.59");
    await expect.poll(() => invoice("TORN-1")).toMatchObject([{ total: 10000, baseTotal: 9259, addsUp: 1 }]);
  });

  test("earlier books and the ECB's rates are imported in Settings", async () => {
    await toSettings("Rules");
    await jonas.sees("Earlier books");
    await jonas.upload(
      file("2025.csv", "date;partner;description;amount;category\n14.01.2025;Blumen Fink;Tulips;1.200,50;Flowers\n"),
    );
    await jonas.sees("Suggestions draw on 1 earlier line");
    await toSettings("Rates");
    await jonas.sees("Your rates");
    await jonas.upload(file("eurofxref-hist.csv", "Date,USD,JPY,\n2019-03-01,1.1383,127.35,\n"));
    await jonas.sees("Rates for 1 day imported");
    await expect.poll(() => server.sql("select amount from pastLines")).toEqual([{ amount: 120050 }]);
  });

  test("a client answers a request from Home, offline", async () => {
    await jonas.goTo("Home");
    await jonas.button("Ask the client").click();
    await fill("What do you need?", "The oven service invoice");
    const theo = await demoPerson("Client member", { viewport: { width: 1000, height: 800 } });
    const request = theo.page.getByRole("listitem").filter({ hasText: "The oven service invoice" });
    await request.waitFor();
    theo.line.cut();
    await request.locator("input").setInputFiles(fixture("cii-invoice.xml"));
    await request.waitFor({ state: "detached" });
    theo.line.mend();
    await page.getByRole("listitem").filter({ hasText: "The oven service invoice" }).getByRole("link").click();
    await page.getByRole("heading", { name: "Invoice OT-7731" }).waitFor();
  });
});
