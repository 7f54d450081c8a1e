import { statementsOf } from "../migrate.ts";
import { table } from "./record-table.ts";

export const closingAndAudit = statementsOf(`
  ${table("checklistItems", "title text not null, month text")};
  ${table("auditEntries", `"receivedAt" text not null, "userId" text, sentence text not null`)};
`);
