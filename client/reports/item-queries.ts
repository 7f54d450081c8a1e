import { type Compilable, type RawBuilder, sql } from "kysely";
import type { Direction } from "#shared/invoices/direction.ts";
import type { Amount, Decimal } from "#shared/money/amount.ts";
import type { Range } from "#shared/reports/ranges.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import type { Id } from "#shared/values/id.ts";
import {
  type AgeScope,
  compilable,
  countedLines,
  countedTransactions,
  NET,
  openInvoices,
  type Scope,
  TAX,
  TAX_RATE,
} from "./queries.ts";

/** An invoice or a transaction, with its part in one cell. */
export interface Item {
  path: string;
  name: string | null;
  detail: string | null;
  date: BusinessDate;
  amount: Amount;
}

export type Items = RawBuilder<Item>;

function invoiceItems(scope: Scope, amount: RawBuilder<Amount>, condition: RawBuilder<unknown>): Items {
  return sql`select '/invoices/' || invoices.id as path, number as detail, "bookingDate" as date, ${amount} as amount,
      (select name from "partners" where partners.id = "partnerId") as name
    from ${countedLines(scope)} and ${condition} group by invoices.id, number, "bookingDate", "partnerId"`;
}

export function invoicesInCategory(scope: Scope, categoryId: Id | null): Items {
  return invoiceItems(scope, NET, sql`"categoryId" is not distinct from ${categoryId}`);
}

export function invoicesAtRate(scope: Scope, direction: Direction, rate: Decimal | null, part: "net" | "tax"): Items {
  const condition = sql`direction = ${direction} and ${TAX_RATE} is not distinct from ${rate}`;
  return invoiceItems(scope, part === "net" ? NET : TAX, condition);
}

export function transactionsInCategory(range: Range, categoryId: Id | null): Items {
  return sql`select '/bank/' || id as path, counterparty as name, description as detail, date, "baseAmount" as amount
    from ${countedTransactions(range)} and "cashCategoryId" is not distinct from ${categoryId}`;
}

/** Of any age, if that is null. */
export function invoicesOwed(scope: AgeScope, partnerId: Id | null, age: number | null): Items {
  return sql`select '/invoices/' || unpaid.id as path, name, number as detail, due as date, open as amount
    from ${openInvoices(scope)} where "partnerId" is not distinct from ${partnerId} and age = coalesce(${age}, age)`;
}

/** Each comes with the count and the sum of all of them, shown or not. */
export function firstItems(items: Items, limit: number): Compilable<Item & { items: number; total: Amount }> {
  return compilable(sql`select *, count(*) over () as items, (sum(amount) over ())::bigint as total
    from (${items}) as found order by date, path limit ${limit}`);
}
