import { statementsOf } from "../migrate.ts";
import { addColumns, table } from "./record-table.ts";

const MONTH = `month text not null default ''`;
const LOCKED = "locked boolean not null default false";

export const closing = statementsOf(`
  ${addColumns("invoices", [MONTH, LOCKED, "late boolean not null default false", `"bookedOn" text`])};
  ${addColumns("lines", [MONTH])};
  ${addColumns("transactions", [MONTH, LOCKED, `"baseAmount" bigint`])};
  create index "invoicesByMonth" on invoices ("workspaceId", month);
  create index "linesByMonth" on lines ("workspaceId", month);
  create index "transactionsByMonth" on transactions ("workspaceId", month);
  create index "transactionsByCurrency" on transactions ("workspaceId", currency);
  create index "documentsByStatus" on documents ("workspaceId", status);
  ${table("cashTotals", `month text not null, "cashCategoryId" text, amount bigint not null, unconverted bigint not null`)};

  ${table(
    "periods",
    `month text not null, closed boolean not null, "decidedBy" text, "decidedAt" text not null, reason text,
     checks json not null, totals json not null`,
  )};
  ${addColumns("checklistItems", ["removed boolean not null default false"])};
  ${table("ticks", `"itemId" text not null, month text not null, "tickedBy" text, "tickedAt" text not null`)};
  ${table("approvalSettings", "threshold bigint")};
  ${table("approvals", `figures text not null, approved boolean not null, "decidedBy" text, "decidedAt" text not null, reason text`)};

  ${addColumns("auditEntries", [
    "position bigint not null default 0",
    `"madeAt" text not null default ''`,
    `"userName" text not null default ''`,
    `title text not null default ''`,
    "refusal text",
    `subjects json not null default '[]'`,
    `hash text not null default ''`,
  ])};
  create index "auditEntriesByPosition" on "auditEntries" ("workspaceId", position);
`);
