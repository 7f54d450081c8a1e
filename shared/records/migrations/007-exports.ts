import { statementsOf } from "../migrate.ts";
import { table } from "./record-table.ts";

export const exportTables = statementsOf(`
  ${table("exportCodes", "program text not null, kind text not null, subject text not null, value text not null")};
  ${table(
    "pastExports",
    `format text not null, "first" text not null, "last" text not null, "entityId" text, "exportedBy" text,
     "exportedAt" text not null, invoices json not null`,
  )};
  create index "pastExportsByFormat" on "pastExports" ("workspaceId", format);
`);
