import { sql } from "kysely";
import type { Category } from "#shared/categories/tables.ts";
import type { Layout } from "#shared/reports/figures.ts";
import { inOrder } from "#shared/reports/order.ts";
import type { Assignment, ReportLine } from "#shared/reports/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";

export type ReportCategory = Pick<Category, "id" | "name" | "code" | "archived">;

export interface OpenReport extends Layout {
  /** All of the report's kind. Archived ones may still hold amounts. */
  categories: readonly ReportCategory[];
}

/** Null if there is no such report. One query, so its parts are always of the same moment. */
export function useReport(id: Id): OpenReport | null | undefined {
  const rows = useQuery(
    books
      .selectFrom("reports")
      .selectAll()
      .select([
        sql<
          ReportLine[]
        >`(select coalesce(json_agg(own), '[]') from "reportLines" own where "reportId" = reports.id)`.as("lines"),
        sql<
          Assignment[]
        >`(select coalesce(json_agg(own), '[]') from "reportAssignments" own where "reportId" = reports.id)`.as(
          "assignments",
        ),
        sql<ReportCategory[]>`(select coalesce(json_agg(own order by direction desc, code, name), '[]') from (
          select id, name, code, direction, archived from "categories" where kind = 'invoice' union all
          select id, name, code, direction, archived from "cashCategories" where kind = 'cash') own)`.as("categories"),
      ])
      .where("id", "=", id)
      .where("removed", "=", false),
  );
  if (!rows?.[0]) return rows && null;
  const { lines, assignments, categories, ...report } = rows[0];
  return { report, lines: inOrder(lines), assignments, categories };
}
