import { statementsOf } from "../migrate.ts";
import { addColumns, table } from "./record-table.ts";

export const documentsIn = statementsOf(`
  ${addColumns("documents", ["turn integer not null default 0", `"uploadedByOthers" boolean not null default false`])};

  ${addColumns("invoices", [
    `"enteredAt" text not null default ''`,
    `"asRead" json not null default '{}'`,
    `doubts json not null default '[]'`,
    `proposals json not null default '{}'`,
    "checked boolean not null default false",
    "voided boolean not null default false",
    `"notDuplicate" boolean not null default false`,
    `"statedRate" text`,
    `"paymentReference" text`,
    "iban text",
    `"bookingDate" text`,
    `"duplicateKey" text`,
    `"duplicateOf" text`,
    `"addsUp" boolean not null default true`,
    `"baseTotal" bigint`,
    `"rateUsed" text`,
  ])};
  create index "invoicesByDuplicateKey" on invoices ("workspaceId", "duplicateKey");
  create index "invoicesByPartner" on invoices ("workspaceId", "partnerId");
  create index "invoicesByCurrency" on invoices ("workspaceId", currency);

  ${addColumns("lines", [
    `"asRead" json not null default '{}'`,
    "voided boolean not null default false",
    `"proposedCategoryId" text`,
    `"baseNet" bigint`,
    `"baseTax" bigint`,
  ])};

  ${table("preferences", "currency text not null")};
  ${table("rates", `date text not null, "fromCurrency" text not null, "toCurrency" text not null, value text not null, "setBy" text`)};
  ${table("referenceRates", `date text not null, "perEuro" json not null`)};
  ${table("categoryRules", `"partnerId" text, words text not null, "categoryId" text not null, "setBy" text`)};
  ${table(
    "pastLines",
    `date text, partner text not null, description text not null, amount bigint not null, "categoryId" text not null`,
  )};
  ${table(
    "requests",
    `question text not null, date text, amount bigint, currency text, counterparty text, "askedBy" text, "askedAt" text not null,
     status text not null, "documentId" text, reply text not null`,
  )};
  create index "requestsByDocument" on requests ("workspaceId", "documentId");
`);
