import { statementsOf } from "../migrate.ts";
import { addColumns, table } from "./record-table.ts";

export const bankWork = statementsOf(`
  ${addColumns("invoices", ["settled bigint not null default 0"])};
  ${addColumns("bankAccounts", [
    "archived boolean not null default false",
    `layouts json not null default '[]'`,
    `editors json not null default '{}'`,
  ])};
  ${addColumns("statements", [`parts json not null default '[]'`, `"transactionIds" json not null default '[]'`])};
  ${addColumns("transactions", [
    `"statementIds" json not null default '[]'`,
    "format text",
    "type text",
    `"cashCategoryId" text`,
    "allocated bigint not null default 0",
    `"transferId" text`,
    `"requestId" text`,
    `editors json not null default '{}'`,
  ])};

  ${table(
    "cashCategories",
    "name text not null, code text, direction text not null, type text, archived boolean not null, editors json not null",
  )};
  ${table("bankRules", `words text not null, "cashCategoryId" text not null, "setBy" text`)};
  ${table(
    "allocations",
    `"matchId" text not null, "transactionId" text, "invoiceId" text not null, paid bigint not null, settled bigint not null,
     "writeOff" text, "madeBy" text, reasons json not null`,
  )};
  create index "allocationsByMatch" on allocations ("workspaceId", "matchId");
  create index "allocationsByTransaction" on allocations ("workspaceId", "transactionId");
  create index "allocationsByInvoice" on allocations ("workspaceId", "invoiceId");
  ${table("vetoes", `"transactionId" text not null, "invoiceId" text not null, dismissed boolean not null`)};

  ${table("deliveries", `"sentBy" text, "sentAt" text not null, arrived boolean not null`)};
  ${table(
    "handedInFiles",
    `sha256 text not null, "fileName" text not null, "fileBytes" bigint not null, "fileArrived" boolean not null,
     "dealtWith" boolean not null`,
  )};
`);
