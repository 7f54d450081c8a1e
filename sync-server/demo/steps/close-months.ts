import { blockersOf, reviewMonth } from "#shared/closing/checks.ts";
import { addChecklistItem, closeMonth, tickChecklistItem } from "#shared/closing/commands.ts";
import { type Month, monthOf } from "#shared/values/date.ts";
import { deriveId } from "#shared/values/id.ts";
import { addDays, type Period } from "../year/calendar.ts";
import { BACKLOG_DAYS } from "./categorize.ts";
import type { Sitting } from "./sitting.ts";

const CHECKLIST = ["Agree the bank balances", "Check the payroll journal", "File the VAT return"].map((title) => ({
  id: deriveId("checklistItem", title),
  title,
  month: null,
}));

/** The project's sample invoices and statements are dated in these. A closed month would not let a visitor try them. */
const KEPT_OPEN: readonly Month[] = ["2026-03", "2026-04"];

export function writeChecklist({ send }: Sitting): Promise<void> {
  return send(addChecklistItem, CHECKLIST);
}

/** Ticks the checklist and closes the month, unless something blocks it or the accountant has not got that far. */
export async function closeIfDone({ store, send }: Sitting, { first, last }: Period, year: Period): Promise<void> {
  if (last > addDays(year.last, -BACKLOG_DAYS)) return;
  const month = monthOf(first);
  const review = await reviewMonth(store, month);
  const staysOpen = KEPT_OPEN.includes(month) || blockersOf(review).length > 0;
  await send(
    tickChecklistItem,
    (staysOpen ? CHECKLIST.slice(0, -1) : CHECKLIST).map(({ id }) => ({ itemId: id, month, ticked: true })),
  );
  if (!staysOpen) await send(closeMonth, [{ month, saw: review.totals }]);
}
