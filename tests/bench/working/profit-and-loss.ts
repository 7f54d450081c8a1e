import assert from "node:assert/strict";
import { lastTwelveMonths } from "#client/ui/today.ts";
import { monthOf } from "#shared/values/date.ts";
import type { BarePglite } from "../browser/bare.ts";
import { showsTexts, timeToPaint } from "../browser/stopwatch.ts";
import type { Desk } from "./desk.ts";

const { from, to } = lastTwelveMonths();
const MONTHS = `between '${monthOf(from)}' and '${monthOf(to)}'`;

/** The report's figures. The direction, and whether a line counts, are the invoice's. */
const AGGREGATE = `
  select lines.month, "categoryId",
    sum(case when (direction = 'income') <> "creditNote" then "baseNet" else -"baseNet" end) as amount
  from lines join invoices on invoices.id = "invoiceId" and invoices."workspaceId" = lines."workspaceId"
  where lines.month ${MONTHS} and invoices.month ${MONTHS}
    and not lines.voided and not invoices.voided and "duplicateOf" is null and not late
  group by 1, 2`;

/** Less than a report needs, and so a floor. */
const LINES_ALONE = `select month, "categoryId", sum("baseNet") from lines where month ${MONTHS} group by 1, 2`;

const totalOf = (rows) => rows.reduce((sum, { amount }) => sum + Number(amount), 0);

/** From a click in the list of reports until the sheet shows the year's right total. */
export async function timeReport(desk: Desk, times: number): Promise<number[]> {
  const cents = totalOf(await desk.askServer(AGGREGATE));
  const total = new Intl.NumberFormat("en-GB", { minimumFractionDigits: 2 }).format(Math.abs(cents) / 100);
  const isShown = showsTexts(".sheet tbody tr:last-child [data-column=total]", [total]);
  const link = desk.page.getByRole("link", { name: "Profit and loss" });
  const found = [];
  while (found.length < times) {
    await desk.person.goTo("Reports");
    await link.hover().then(desk.pause);
    found.push(await timeToPaint(desk.page, () => link.click(), isShown));
  }
  return found;
}

export async function timeAggregate(bare: BarePglite, times: number) {
  const [whole, linesAlone] = [[], []];
  while (whole.length < times) {
    const { ms, rows } = await bare.time(AGGREGATE);
    assert.notEqual(totalOf(rows), 0);
    whole.push(ms);
    linesAlone.push((await bare.time(LINES_ALONE)).ms);
  }
  return { whole, linesAlone };
}
