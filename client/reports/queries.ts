import { type Compilable, type RawBuilder, sql } from "kysely";
import type { Direction } from "#shared/invoices/direction.ts";
import type { Amount, Decimal } from "#shared/money/amount.ts";
import type { MonthTotal } from "#shared/reports/figures.ts";
import type { Range } from "#shared/reports/ranges.ts";
import { addDays, type BusinessDate, type Month, monthOf } from "#shared/values/date.ts";
import type { Id } from "#shared/values/id.ts";
import { IS_UNPAID, SIGN } from "../invoices/queries.ts";
import { books } from "../queries/books.ts";

export interface Scope extends Range {
  /** Empty or absent for all of them. */
  entityId?: Id;
}

/** Where a report's figures come from. Clients get no transactions, only their monthly totals. */
export type Source = "invoices" | "transactions" | "cashTotals";

/** `isCounted`, in SQL. */
const IS_COUNTED = sql<boolean>`(not invoices.voided and "duplicateOf" is null and not late
  and "bookingDate" is not null and "baseTotal" is not null)`;

export function compilable<Shape>(query: RawBuilder<Shape>): Compilable<Shape> {
  return { compile: () => query.compile(books) };
}

const ofEntity = (entityId?: Id): RawBuilder<unknown> => (entityId ? sql`"entityId" = ${entityId}` : sql`true`);

/** It follows from the days, but only months have an index. */
const inMonthsOf = (table: string, { from, to }: Range): RawBuilder<unknown> =>
  sql`${sql.raw(table)}.month between ${monthOf(from)} and ${monthOf(to)}`;

/** A cell and its drill-down both start from these invoices, so they cannot disagree. */
function isCountedIn(scope: Scope): RawBuilder<unknown> {
  return sql`${inMonthsOf("invoices", scope)} and ${IS_COUNTED}
    and "bookingDate" between ${scope.from} and ${scope.to} and ${ofEntity(scope.entityId)}`;
}

const countedListing = (scope: Scope): RawBuilder<unknown> =>
  sql`"invoiceListing" as invoices where ${isCountedIn(scope)}`;

export function countedLines(scope: Scope): RawBuilder<unknown> {
  return sql`"lines" join "invoices" on invoices.id = "invoiceId"
    where not lines.voided and ${inMonthsOf("lines", scope)} and ${isCountedIn(scope)}`;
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
    invoices: sql`select month, "categoryId", coalesce(sum(sign * "baseNet"), 0)::bigint as amount from (
        select month, ${SIGN} as sign, unnest("categoryIds") as "categoryId", unnest("baseNets") as "baseNet"
        from ${countedListing(scope)}) as own group by 1, 2`,
    transactions: sql`select month, "cashCategoryId" as "categoryId", sum("baseAmount")::bigint as amount
      from ${countedTransactions(scope)} group by 1, 2`,
    cashTotals: sql`select month, "cashCategoryId" as "categoryId", amount
      from "cashTotals" where month between ${monthOf(scope.from)} and ${monthOf(scope.to)}`,
  };
  return compilable(queries[source]);
}

export function directionTotals(scope: Scope): Compilable<{ month: Month; direction: Direction; amount: Amount }> {
  return compilable(sql`select month, direction, sum(${SIGN} * "linesNet")::bigint as amount
    from ${countedListing(scope)} and "linesNet" is not null group by 1, 2`);
}

export interface TaxTotal {
  direction: Direction;
  rate: Decimal | null;
  net: Amount;
  tax: Amount;
}

export function taxTotals(scope: Scope): Compilable<TaxTotal> {
  // Summed by its spelling first, so that a rate is parsed once, and not for every line.
  return compilable(sql`select direction, ${TAX_RATE} as rate, sum(net)::bigint as net, sum(tax)::bigint as tax
    from (select direction, "taxRate", ${NET} as net, ${TAX} as tax from ${countedLines(scope)} group by 1, 2) as spelt
    group by 1, 2 order by max("taxRate"::numeric) desc nulls last`);
}

export interface AgeScope {
  direction: Direction;
  today: BusinessDate;
  entityId?: Id;
}

/** The unpaid share of each invoice's converted total. Its `age` is 0 until it is overdue, then 1 to 4 by 30 days. */
export function openInvoices({ direction, today, entityId }: AgeScope): RawBuilder<unknown> {
  const due = sql`coalesce("dueDate", "issueDate", "bookingDate")`;
  const ages = [0, 1, 2, 3].map((age) => sql`when ${due} >= ${addDays(today, -30 * age)} then ${sql.lit(age)}`);
  return sql`(select invoices.id, "partnerId", number, ${due} as due, case ${sql.join(ages, sql` `)} else 4 end as age,
      case when settled = 0 then ${SIGN} * "baseTotal" else coalesce(
        round("baseTotal"::numeric(60, 30) * (${SIGN} * total - settled) / nullif(total, 0)), 0)::bigint end as open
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

/** The listing has an index of these. An invoice without a total has no converted one either. */
const MAY_BE_LEFT_OUT = sql`("bookingDate" is null or "duplicateOf" is not null or late or "baseTotal" is null
  or "entityId" is null)`;

/** Each item counts under its first reason. An undated invoice might belong to any range. */
export function omissions(
  source: Source,
  { from, to, entityId }: Scope,
): Compilable<{ reason: Omission; items: number }> {
  const reasons: Record<Source, RawBuilder<unknown>> = {
    invoices: sql`select case when "bookingDate" is null then 'undated' when "duplicateOf" is not null then 'duplicate'
        when late then 'late' when total is null then 'noTotal' when "baseTotal" is null then 'noRate'
        when "entityId" is null and ${Boolean(entityId)} then 'noEntity' end as reason
      from "invoiceListing" where ${MAY_BE_LEFT_OUT} and not voided and coalesce("bookingDate" between ${from} and ${to}, true)
        and coalesce(${ofEntity(entityId)}, true)`,
    transactions: sql`select 'noRate' as reason from "transactions"
      where "baseAmount" is null and date between ${from} and ${to}`,
    cashTotals: sql`select 'noRate' as reason from "cashTotals"
      where unconverted <> 0 and month between ${monthOf(from)} and ${monthOf(to)}`,
  };
  return compilable(sql`select reason, count(*) as items from (${reasons[source]}) as found
    where reason is not null group by 1 order by 1`);
}
