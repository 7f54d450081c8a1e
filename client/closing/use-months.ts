import { sql } from "kysely";
import type { Period } from "#shared/closing/tables.ts";
import { type BusinessDate, lastDayOf, type Month } from "#shared/values/date.ts";
import { books, monthsWith } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";

/** In UTC, as the server will judge it. */
const todayInUtc = (): BusinessDate => new Date().toISOString().slice(0, 10);

export const hasEnded = (month: Month): boolean => todayInUtc() >= lastDayOf(month);

const monthsInUse = monthsWith("invoices", sql`not voided`)
  .union(monthsWith("transactions"))
  .union(books.selectFrom("periods").select("month"))
  .orderBy("month", "desc");

export interface Months {
  /** Those with anything in them, the latest first. */
  all: Month[];
  periods: Map<Month, Period & { decider: string | null }>;
  /** The earliest that has ended and is still open. */
  next: Month | undefined;
}

export function useMonths(): Months | undefined {
  const all = useQuery(monthsInUse)?.map(({ month }) => month);
  const rows = useQuery(
    books
      .selectFrom("periods")
      .leftJoin("members", "members.id", "periods.decidedBy")
      .selectAll("periods")
      .select("name as decider"),
  );
  if (!all || !rows) return undefined;
  const periods = new Map(rows.map((period) => [period.month, period]));
  return { all, periods, next: all.findLast((month) => hasEnded(month) && !periods.get(month)?.closed) };
}
