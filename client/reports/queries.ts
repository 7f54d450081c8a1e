import { type Compilable, type RawBuilder, sql } from "kysely";
import type { Direction } from "#shared/invoices/direction.ts";
import type { Amount, Decimal } from "#shared/money/amount.ts";
import type { MonthTotal } from "#shared/reports/figures.ts";
import type { Range } from "#shared/reports/ranges.ts";
import { type BusinessDate, type Month, monthOf } from "#shared/values/date.ts";
import type { Id } from "#shared/values/id.ts";
import { IS_UNPAID, SIGN } from "../invoices/queries.ts";
import { books } from "../sync/queries.ts";

export interface Scope extends Range {
  /** Empty or absent for all of them. */
  entityId?: Id;
}

/** Where a report's figures come from. Clients get no transactions, only their monthly totals. */
export type Source = "invoices" | "transactions" | "cashTotals";

/** `isCounted`, in SQL. */
export const IS_COUNTED = sql<boolean>`(not invoices.voided and "duplicateOf" is null and not late
  and "bookingDate" is not null and "baseTotal" is not null)`;

export function compilable<Shape>(query: RawBuilder<Shape>): Compilable<Shape> {
  return { compile: () => query.compile(books) };
}

const ofEntity = (entityId?: Id): RawBuilder<unknown> => (entityId ? sql`"entityId" = ${entityId}` : sql`true`);

/** A cell and its drill-down both start from these, so they cannot disagree. */
export function countedLines({ from, to, entityId }: Scope): RawBuilder<unknown> {
  return sql`"lines" join "invoices" on invoices.id = "invoiceId"
    where not lines.voided and ${IS_COUNTED} and "bookingDate" between ${from} and ${to} and ${ofEntity(entityId)}`;
}

export function countedTransactions({ from, to }: Range): RawBuilder<unknown> {
  return sql`"transactions" where "baseAmount" is not null and date between ${from} and ${to}`;
}

export const NET = sql<Amount>`coalesce(sum(${SIGN} * "baseNet"), 0)::bigint`;
export const TAX = sql<Amount>`coalesce(sum(${SIGN} * "baseTax"), 0)::bigint`;
export const TAX_RATE = sql<Decimal | null>`trim_scale("taxRate"::numeric)::text`;

/** Net, in the base currency, with income positive. The null category holds what is uncategorized. */
export function categoryTotals(scope: Scope): Compilable<{ categoryId: Id | null; amount: Amount }> {
  return compilable(sql`select "categoryId", ${NET} as amount from ${countedLines(scope)} group by 1 order by 1`);
}

export function monthTotals(source: Source, scope: Scope): Compilable<MonthTotal> {
  const queries: Record<Source, RawBuilder<MonthTotal>> = {
    invoices: sql`select invoices.month, "categoryId", ${NET} as amount from ${countedLines(scope)} group by 1, 2`,
    transactions: sql`select month, "cashCategoryId" as "categoryId", sum("baseAmount")::bigint as amount
      from ${countedTransactions(scope)} group by 1, 2`,
    cashTotals: sql`select month, "cashCategoryId" as "categoryId", amount
      from "cashTotals" where month between ${monthOf(scope.from)} and ${monthOf(scope.to)}`,
  };
  return compilable(queries[source]);
}

export function directionTotals(scope: Scope): Compilable<{ month: Month; direction: Direction; amount: Amount }> {
  return compilable(sql`select invoices.month, direction, ${NET} as amount from ${countedLines(scope)} group by 1, 2`);
}

export interface TaxTotal {
  direction: Direction;
  rate: Decimal | null;
  net: Amount;
  tax: Amount;
}

export function taxTotals(scope: Scope): Compilable<TaxTotal> {
  return compilable(sql`select direction, ${TAX_RATE} as rate, ${NET} as net, ${TAX} as tax
    from ${countedLines(scope)} group by 1, 2 order by max("taxRate"::numeric) desc nulls last`);
}

export interface AgeScope {
  direction: Direction;
  today: BusinessDate;
  entityId?: Id;
}

/** The unpaid share of each invoice's converted total. Its `age` is 0 until it is overdue, then 1 to 4 by 30 days. */
export function openInvoices({ direction, today, entityId }: AgeScope): RawBuilder<unknown> {
  const due = sql`coalesce("dueDate", "issueDate", "bookingDate")`;
  return sql`(select invoices.id, "partnerId", number, ${due} as due,
      coalesce(round("baseTotal"::numeric(60, 30) * (${SIGN} * total - settled) / nullif(total, 0)), 0)::bigint as open,
      (case when ${due} >= ${today} then 0 else least(4, (${today}::text::date - ${due}::date + 29) / 30) end) as age
    from "invoices" where ${IS_COUNTED} and ${IS_UNPAID} and direction = ${direction} and ${ofEntity(entityId)}) as unpaid
    left join "partners" on partners.id = "partnerId"`;
}

export interface AgeTotal {
  partnerId: Id | null;
  partner: string | null;
  age: number;
  amount: Amount;
}

export function ageTotals(scope: AgeScope): Compilable<AgeTotal> {
  return compilable(sql`select "partnerId", name as partner, age, sum(open)::bigint as amount
    from ${openInvoices(scope)} group by 1, 2, 3 order by lower(name), 1`);
}

export type Omission = "undated" | "duplicate" | "late" | "noTotal" | "noRate" | "noEntity";

/** Each item counts under its first reason. An undated invoice might belong to any range. */
export function omissions(
  source: Source,
  { from, to, entityId }: Scope,
): Compilable<{ reason: Omission; items: number }> {
  const reasons: Record<Source, RawBuilder<unknown>> = {
    invoices: sql`select case when "bookingDate" is null then 'undated' when "duplicateOf" is not null then 'duplicate'
        when late then 'late' when total is null then 'noTotal' when "baseTotal" is null then 'noRate'
        when "entityId" is null and ${Boolean(entityId)} then 'noEntity' end as reason
      from "invoices" where not voided and coalesce("bookingDate" between ${from} and ${to}, true)
        and coalesce(${ofEntity(entityId)}, true)`,
    transactions: sql`select 'noRate' as reason from "transactions"
      where "baseAmount" is null and date between ${from} and ${to}`,
    cashTotals: sql`select 'noRate' as reason from "cashTotals"
      where unconverted <> 0 and month between ${monthOf(from)} and ${monthOf(to)}`,
  };
  return compilable(sql`select reason, count(*) as items from (${reasons[source]}) as found
    where reason is not null group by 1 order by 1`);
}
