import { PostgresAdapter, sql } from "kysely";
import type { Migration } from "#shared/records/migrate.ts";

/** A statement that touches more than this has the workspace's listing made afresh, in slices. */
const MOST_RELISTED = 5000;

const PROGRESS = `create table "listingProgress" (
  "workspaceId" text not null, listing text not null, month text not null, id text not null, complete boolean not null,
  primary key ("workspaceId", listing))`;

// Columns of a fixed width come first and the long ones last, since PostgreSQL unpacks a row from the left.
const INVOICES = `
  select voided, locked, late, "addsUp", "creditNote", coalesce("lacksCategory", false) as "lacksCategory",
    not checked and json_array_length(warnings) > 0 as "hasUncheckedWarning", settled, "workspaceId", id, month,
    "issueDate", direction, total, "baseTotal", "duplicateOf", "bookingDate", "linesNet", number, partner, "partnerId",
    "entityId", lower(concat_ws(' ', number, partner, descriptions)) as words, "categoryIds", "baseNets"
  from invoices
  left join (select "workspaceId", id as "partnerId", lower(name) as partner from partners) as named
    using ("workspaceId", "partnerId")
  left join lateral (
    select string_agg(description, ' ' order by position) as descriptions,
      bool_or("categoryId" is null) filter (where not lines.voided) as "lacksCategory",
      (sum("baseNet") filter (where not lines.voided))::bigint as "linesNet",
      array_agg("categoryId" order by position) filter (where not lines.voided) as "categoryIds",
      array_agg("baseNet" order by position) filter (where not lines.voided) as "baseNets"
    from lines where lines."workspaceId" = invoices."workspaceId" and "invoiceId" = invoices.id) as own on true`;

const TRANSACTIONS = `
  select amount, allocated, "workspaceId", id, month, date, type, "accountId", "cashCategoryId",
    lower(counterparty) as counterparty,
    lower(concat_ws(' ', counterparty, description, reference, "counterpartyIban")) as words
  from transactions`;

function listing(name: string, select: string, dateColumn: string): string[] {
  return [
    `create view "${name}" as ${select}`,
    `create table "${name}Stored" (like "${name}", primary key ("workspaceId", id))`,
    `create index on "${name}Stored" ("workspaceId", "${dateColumn}", id)`,
    `create index on "${name}Stored" ("workspaceId", month)`,
    `create function "${name}Renew"(workspace text, ids text[]) returns void language plpgsql as $$ begin
      if cardinality(ids) > ${MOST_RELISTED} then
        delete from "listingProgress" where "workspaceId" = workspace and listing = '${name}';
        delete from "${name}Stored" where "workspaceId" = workspace;
      else
        delete from "${name}Stored" where "workspaceId" = workspace and id = any(ids);
        insert into "${name}Stored" select * from "${name}" where "workspaceId" = workspace and id = any(ids);
      end if;
    end $$`,
  ];
}

/** `affected` selects the listing's rows for the source's `changed` ones. Until filling has begun, nothing is done. */
function follow(name: string, source: string, affected: string): string[] {
  const renew = (changed: string): string => `
    perform "${name}Renew"("workspaceId", array_agg(distinct id)) from (
      with changed as (select * from (${changed}) as written
        where "workspaceId" in (select "workspaceId" from "listingProgress" where listing = '${name}'))
      ${affected}) as affected ("workspaceId", id) group by "workspaceId";`;
  const images = {
    insert: "new table as added",
    update: "old table as removed new table as added",
    delete: "old table as removed",
  };
  return [
    `create function "${source}Relist"() returns trigger language plpgsql as $$ begin
      case tg_op
        when 'INSERT' then ${renew("table added")}
        when 'UPDATE' then ${renew("table added union all table removed")}
        when 'DELETE' then ${renew("table removed")}
      end case;
      return null;
    end $$`,
    ...Object.entries(images).map(
      ([event, tables]) =>
        `create trigger "${event}Relists" after ${event} on ${source} referencing ${tables}
         for each statement execute function "${source}Relist"()`,
    ),
  ];
}

const STATEMENTS = [
  PROGRESS,
  ...listing("invoiceListing", INVOICES, "issueDate"),
  `create index on "invoiceListingStored" ("workspaceId")
    where "bookingDate" is null or "duplicateOf" is not null or late or "baseTotal" is null or "entityId" is null`,
  ...follow("invoiceListing", "invoices", `select "workspaceId", id from changed`),
  ...follow("invoiceListing", "lines", `select "workspaceId", "invoiceId" from changed`),
  ...follow(
    "invoiceListing",
    "partners",
    `select "workspaceId", invoices.id from changed join invoices using ("workspaceId") where "partnerId" = changed.id`,
  ),
  ...listing("transactionListing", TRANSACTIONS, "date"),
  ...follow("transactionListing", "transactions", `select "workspaceId", id from changed`),
];

export const listings: Migration = async (db) => {
  // Only pages read the listings. An engine without pages, as in the simulation, may keep its copy in SQLite.
  if (!(db.getExecutor().adapter instanceof PostgresAdapter)) return;
  for (const statement of STATEMENTS) await sql.raw(statement).execute(db);
};
