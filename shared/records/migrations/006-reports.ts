import { statementsOf } from "../migrate.ts";
import { table } from "./record-table.ts";

export const reporting = statementsOf(`
  ${table("reports", "name text not null, kind text not null, removed boolean not null, editors json not null")};
  ${table(
    "reportLines",
    `"reportId" text not null, name text not null, position bigint not null, expression text, format text not null,
     removed boolean not null, editors json not null`,
  )};
  ${table("reportAssignments", `"reportId" text not null, "categoryId" text not null, "lineId" text, "setBy" text`)};
  create index "reportLinesByReport" on "reportLines" ("workspaceId", "reportId");
`);
