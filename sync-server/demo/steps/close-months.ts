import { blockersOf, reviewMonth } from "#shared/closing/checks.ts";
import { addChecklistItem, closeMonth, tickChecklistItem } from "#shared/closing/commands.ts";
import { periodIdFor, periods } from "#shared/closing/tables.ts";
import { monthOf } from "#shared/values/date.ts";
import { deriveId } from "#shared/values/id.ts";
import { addDays, type Period } from "../year/calendar.ts";
import { BACKLOG_DAYS } from "./categorize.ts";
import type { Sitting } from "./sitting.ts";

const CHECKLIST = ["Agree the bank balances", "Check the payroll journal", "File the VAT return"].map((title) => ({
  id: deriveId("checklistItem", title),
  title,
  month: null,
}));

export function writeChecklist({ send }: Sitting): Promise<void> {
  return send(addChecklistItem, CHECKLIST);
}

/** Ticks the checklist and closes the months in order, unless something blocks it or the accountant has not got that far. */
export async function closeIfDone({ store, send }: Sitting, { first, last }: Period, year: Period): Promise<void> {
  if (last > addDays(year.last, -BACKLOG_DAYS)) return;
  const month = monthOf(first);
  const review = await reviewMonth(store, month);
  const isNext = first === year.first || (await store.get(periods, periodIdFor(monthOf(addDays(first, -1)))));
  const staysOpen = !isNext || blockersOf(review).length > 0;
  await send(
    tickChecklistItem,
    (staysOpen ? CHECKLIST.slice(0, -1) : CHECKLIST).map(({ id }) => ({ itemId: id, month, ticked: true })),
  );
  if (!staysOpen) await send(closeMonth, [{ month, saw: review.totals }]);
}
