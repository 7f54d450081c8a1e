import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { stage } from "./support/stage.ts";

const { demoPerson } = stage();

test("a client extends a report, downloads it and drills down as far as they may", async () => {
  const theo = await demoPerson("Client member");
  const { page } = theo;
  const panel = page.getByRole("complementary", { name: "Behind this figure" });
  const totalOf = (line) => page.getByRole("row", { name: line }).getByRole("link").last();

  await theo.goTo("Reports");
  await page.getByRole("link", { name: "Profit and loss" }).click();
  await theo.button("Edit").click();
  await theo.button("Add a calculation").click();
  await page.getByLabel("Name", { exact: true }).fill("=Margin");
  await page.getByLabel("Expression").fill("[Profit] / [Turnover]");
  await theo.sees("No line is called “Turnover”.");
  await page.getByLabel("Expression").fill("[Sales] / [Sales] / 4");
  await page.getByLabel("Show as").selectOption("percent");
  await theo.button("Add").click();
  await page.getByLabel("Name of =Margin").waitFor();
  await page.keyboard.press("Control+z");
  await page.getByLabel("Name of =Margin").waitFor({ state: "detached" });
  await page.keyboard.press("Control+y");
  await page.getByLabel("Name of =Margin").waitFor();
  await page.getByRole("link", { name: "Done" }).click();
  expect(await totalOf(/^=Margin/).textContent()).toBe("25.0%");

  const downloaded = page.waitForEvent("download");
  await theo.button("Download").click();
  await page.getByRole("menuitem", { name: "CSV" }).click();
  expect(readFileSync(await (await downloaded).path(), "utf8")).toMatch(/^'=Margin \(%\),.*,25\.0\r$/m);

  await totalOf(/^Cost of sales/).click();
  const share = panel.getByRole("link", { name: /Goods and materials/ });
  const amount = await share.locator(".figure").textContent();
  await share.click();
  await panel.getByRole("heading", { name: "Goods and materials" }).waitFor();
  expect(await panel.getByRole("listitem").last().textContent()).toBe(`Total${amount}`);
  await panel.getByRole("listitem").first().getByRole("link").click();
  await page.getByRole("table", { name: "Lines" }).waitFor();

  await theo.goTo("Reports");
  await page.getByRole("link", { name: "Cash flow" }).click();
  await theo.button("Show categories").click();
  await page.locator("[data-look=detail], [data-look=remainder]").last().getByRole("link").last().click();
  await theo.sees("Only your accountants see single bank transactions");
  await theo.untilSyncSays(/Up to date|Ready to work offline/);
});
