import { isDeepStrictEqual } from "node:util";
import { figuresOf } from "#shared/approvals/rules.ts";
import { approvals } from "#shared/approvals/tables.ts";
import { transactions } from "#shared/bank/tables.ts";
import { reviewMonth } from "#shared/closing/checks.ts";
import { periods } from "#shared/closing/tables.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import type { World } from "../world/world.ts";

/** Whatever came after, a closed month has the totals that were signed off, and an approval the figures it was for. */
export async function checkClosed({ server, workspaceIds, report }: World): Promise<void> {
  const wrong = (what: string): void => report.found("diverged", what);
  for (const workspaceId of workspaceIds) {
    const store = server.rowsOf(workspaceId);
    const closed = (await store.all(periods)).filter((period) => period.closed);
    for (const { month, totals } of closed) {
      const now = await reviewMonth(store, month);
      if (!isDeepStrictEqual(now.totals, totals))
        wrong(`${month} was closed with ${JSON.stringify(totals)}, but has ${JSON.stringify(now.totals)}.`);
      if (totals.expenses !== 0 && totals.moneyOut !== 0) report.saw("closed month with figures");
      if (now.late.length > 0) report.saw("late arrival");
    }

    const isClosed = (month: string): boolean => closed.some((period) => period.month === month);
    for (const { id, month, locked } of await store.all(transactions))
      if (locked !== isClosed(month)) wrong(`The lock of transaction ${id} is not that of its month.`);
    for (const invoice of await store.all(invoices)) {
      const { id, month, locked, late } = invoice;
      if (Number(locked) + Number(late) !== Number(isClosed(month)))
        wrong(`The lock and the late mark of invoice ${id} do not fit its month.`);
      const decision = await store.get(approvals, id);
      if (decision?.approved) report.saw("approved invoice");
      if (decision && decision.figures !== figuresOf(invoice, await store.find(lines, "invoiceId", id)))
        wrong(`Invoice ${id} keeps a decision on other figures.`);
    }
  }
}
