import { statementsOf } from "../migrate.ts";
import { addColumns } from "./record-table.ts";

export const closedClearing = statementsOf(
  addColumns("periods", ["cleared json not null default '{}'", "revalued json not null default '{}'"]),
);
