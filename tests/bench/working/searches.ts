import { formatMonth } from "#client/ui/figures.tsx";
import { showsTexts, timeToPaint, untilShown } from "../browser/stopwatch.ts";
import { type Desk, INVOICE_ROWS } from "./desk.ts";

const ROWS_CHECKED = 20;
const NEWEST = `"issueDate" desc, id desc`;

const hasLine = (condition: string) => `id in (select "invoiceId" from lines where ${condition})`;
const isNamed = (table: string, pattern: string) => `in (select id from ${table} where name like '${pattern}')`;
const mentions = (word: string) => `(
  number like '%${word}%' or "partnerId" ${isNamed("partners", `%${word}%`)} or ${hasLine(`description like '%${word}%'`)}
  or cast(total as text) in ('${word}', '${word}00'))`;

/** What is typed or picked, and the same in SQLite's words. Half of them must look at every invoice. */
async function probesFor(desk: Desk) {
  const [{ number, total, month }] = await desk.askServer(
    `select number, total, month from invoices order by "issueDate", id limit 1`,
  );
  const searches = [
    "flour",
    "organic",
    "birkenau",
    "mill",
    "dairy toner",
    "item 4711",
    number,
    "zebra",
    "qx",
    "coffee zebra",
  ];
  return [
    ...searches.map((text) => ({ text, where: text.split(" ").map(mentions).join(" and ") })),
    { text: (total / 100).toFixed(2), where: `total = ${total}` },
    { key: "s", text: "Categorized", where: `not ${hasLine(`"categoryId" is null`)}` },
    { key: "s", text: "Void", where: "voided" },
    { key: "s", text: "Likely duplicate", where: `"duplicateOf" is not null` },
    { key: "d", text: "Income", where: "direction = 'income'" },
    { key: "m", text: formatMonth(month), where: `month = '${month}'` },
    { key: "t", text: "Utilities", where: hasLine(`"categoryId" ${isNamed("categories", "Utilities")}`) },
    { key: "p", text: "Calder Mill", where: `"partnerId" ${isNamed("partners", "Calder Mill")}` },
    { key: "o", text: "Largest first", order: "abs(total) desc, id desc" },
    { key: "o", text: "Partner, A to Z", order: `(select lower(name) from partners where id = "partnerId"), id` },
  ];
}

/** Each starts from the whole list, and ends when the right invoices are on screen. */
export async function timeSearches(desk: Desk): Promise<number[]> {
  const { page, person } = desk;
  async function showsFirst(where = "true", order = NEWEST): Promise<string> {
    const rows = await desk.askServer(
      `select number from invoices where ${where} order by ${order} limit ${ROWS_CHECKED}`,
    );
    const numbers = rows.map(({ number }) => number);
    return rows.length > 0 ? showsTexts(INVOICE_ROWS, numbers) : showsTexts(".empty", ["No invoice matches"]);
  }

  const showsAll = await showsFirst();
  const times = [];
  for (const { key, text, where, order } of await probesFor(desk)) {
    await person.goTo("Invoices");
    const isShown = await showsFirst(where, order);
    await untilShown(page, showsAll);
    if (key) await desk.aimAt(key, text);
    else await page.getByLabel("Search invoices").focus().then(desk.pause);
    const input = () => (key ? page.keyboard.press("Enter") : page.keyboard.insertText(text));
    times.push(await timeToPaint(page, input, isShown));
  }
  await person.goTo("Invoices");
  return times;
}
