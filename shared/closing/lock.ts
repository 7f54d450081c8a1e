import { Refusal } from "../commands/command.ts";
import type { ReadStore } from "../records/store.ts";
import { type Month, sayMonth } from "../values/date.ts";
import { type Period, periodIdFor, periods } from "./tables.ts";

export async function isClosed(store: ReadStore, month: Month): Promise<boolean> {
  return (await store.get(periods, periodIdFor(month)))?.closed ?? false;
}

export type ClosedMonths = ReadonlyMap<Month, Period>;

export async function closedMonths(store: ReadStore): Promise<ClosedMonths> {
  return new Map((await store.all(periods)).filter(({ closed }) => closed).map((period) => [period.month, period]));
}

export function closedRefusal(month: Month): Refusal {
  return new Refusal(`${sayMonth(month)} has been closed. An accountant admin can reopen it.`);
}

/** Closing marks the rows themselves, so that a command can respect the lock without reading the `closing` partition. */
export function checkUnlocked(row: { locked: boolean; month: Month } | undefined): void {
  if (row?.locked) throw closedRefusal(row.month);
}
