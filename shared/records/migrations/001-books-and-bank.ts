import { statementsOf } from "../migrate.ts";

import { table } from "./record-table.ts";

const FILE = `sha256 text not null, "fileName" text not null, "fileBytes" bigint not null, "fileArrived" boolean not null`;
const PARTY = `name text not null, aliases json not null, "taxIds" json not null, archived boolean not null, editors json not null`;

export const booksAndBank = statementsOf(`
  ${table("members", "name text not null, email text not null, role text not null")};
  create index "membersByUser" on members (id);

  ${table(
    "categories",
    "name text not null, code text, direction text not null, archived boolean not null, editors json not null",
  )};
  ${table("entities", PARTY)};
  ${table("partners", PARTY)};

  ${table(
    "documents",
    `${FILE}, comment text not null, status text not null, problem text,
     "uploadedBy" text, "uploadedAt" text not null`,
  )};
  create index "documentsByUpload" on documents ("workspaceId", "uploadedAt");

  ${table(
    "invoices",
    `"documentId" text, direction text not null, "entityId" text, "partnerId" text, "sellerName" text, "buyerName" text,
     number text, "issueDate" text, "deliveryDate" text, "dueDate" text, currency text not null,
     net bigint, tax bigint, total bigint, "creditNote" boolean not null, warnings json not null, editors json not null`,
  )};
  create index "invoicesByDocument" on invoices ("workspaceId", "documentId");
  create index "invoicesByDate" on invoices ("workspaceId", "issueDate", id);

  ${table(
    "lines",
    `"invoiceId" text not null, position integer not null, kind text not null, description text not null, quantity text,
     net bigint not null, "taxRate" text, tax bigint not null, "categoryId" text, editors json not null`,
  )};
  create index "linesByInvoice" on lines ("workspaceId", "invoiceId");

  ${table("bankAccounts", "number text, name text not null, currency text not null")};
  ${table("statements", `${FILE}, warnings json not null, "importedBy" text, "importedAt" text not null`)};
  ${table(
    "transactions",
    `"accountId" text not null, "statementId" text not null, date text not null, amount bigint not null,
     currency text not null, counterparty text, "counterpartyIban" text, description text, reference text, "bankId" text`,
  )};
  create index "transactionsByDate" on transactions ("workspaceId", date, id);
`);
