import assert from "node:assert/strict";
import { showsTexts, timeToPaint } from "../browser/stopwatch.ts";
import { type Desk, INVOICE_ROWS } from "./desk.ts";

const INVOICES = 20;
const CATEGORIES = ["Rent", "Travel", "Insurance", "Training"];

/** Categorizes the newest invoices that need it: in turn all lines from the list, and one line on the invoice's page. */
export async function timeEdits(desk: Desk): Promise<number[]> {
  const { page, person } = desk;
  const invoices = await desk.askServer(`
    select id, number from invoices where not exists (
      select 1 from lines where lines."workspaceId" = invoices."workspaceId" and "invoiceId" = invoices.id
        and "categoryId" is not null)
    order by "issueDate" desc, id desc limit ${INVOICES}`);
  assert.equal(invoices.length, INVOICES, "The books have too few invoices left to categorize.");
  const enter = () => page.keyboard.press("Enter");
  const active = `${INVOICE_ROWS}[aria-current=true]`;
  const times = [];

  await person.goTo("Invoices");
  await page.locator(`${INVOICE_ROWS} a`).first().waitFor();
  await page.evaluate("document.activeElement.blur()");
  await page.keyboard.press("Home");
  for (const [index, { number }] of invoices.entries()) {
    const category = CATEGORIES[index % CATEGORIES.length];
    const activeRow = page.locator(active).filter({ has: page.getByRole("link") });
    while (!(await activeRow.textContent()).includes(number)) await page.keyboard.press("j");
    if (index % 2 === 0) {
      await desk.aimAt("c", category);
      times.push(await timeToPaint(page, enter, showsTexts(active, [category])));
    } else {
      await enter();
      await page.getByRole("table", { name: "Lines" }).waitFor();
      await desk.aimAt("c", category);
      const chosen = `document.querySelector('[aria-label="Category of line 1: ${category}"]')`;
      times.push(await timeToPaint(page, enter, chosen));
      await page.keyboard.press("Escape");
    }
  }

  await person.untilSyncSays("Up to date");
  const firstLines = await desk.askServer(`
    select "invoiceId", name from lines join categories on categories.id = "categoryId"
    where position = 0 and "invoiceId" in (${invoices.map(({ id }) => `'${id}'`)})`);
  for (const [index, { id }] of invoices.entries())
    assert.equal(firstLines.find(({ invoiceId }) => invoiceId === id)?.name, CATEGORIES[index % CATEGORIES.length]);
  return times;
}
