import { approvalSettings, approvals } from "../approvals/tables.ts";
import { auditEntries } from "../audit/tables.ts";
import {
  bankAccounts,
  bankRules,
  cashCategories,
  cashTotals,
  deliveries,
  handedInFiles,
  statements,
  transactions,
} from "../bank/tables.ts";
import { categories } from "../categories/tables.ts";
import { checklistItems, periods, ticks } from "../closing/tables.ts";
import { documents } from "../documents/tables.ts";
import { exportCodes, pastExports } from "../exports/tables.ts";
import { invoices, lines } from "../invoices/tables.ts";
import { allocations, vetoes } from "../matching/tables.ts";
import { members } from "../members/tables.ts";
import { entities, partners } from "../parties/tables.ts";
import { preferences } from "../preferences/tables.ts";
import { rates, referenceRates } from "../rates/tables.ts";
import { reportAssignments, reportLines, reports } from "../reports/tables.ts";
import { requests } from "../requests/tables.ts";
import { categoryRules, pastLines } from "../suggestions/tables.ts";
import type { WorkspaceId } from "../values/id.ts";
import type { RowOf, Table } from "./table.ts";

/** Every table that syncs. A snapshot sends them in this order. */
export const TABLES = [
  preferences,
  members,
  categories,
  entities,
  partners,
  documents,
  invoices,
  lines,
  rates,
  referenceRates,
  categoryRules,
  pastLines,
  requests,
  cashCategories,
  deliveries,
  bankAccounts,
  statements,
  handedInFiles,
  transactions,
  bankRules,
  allocations,
  vetoes,
  cashTotals,
  reports,
  reportLines,
  reportAssignments,
  periods,
  checklistItems,
  ticks,
  approvalSettings,
  approvals,
  exportCodes,
  pastExports,
  auditEntries,
] as const;

/** The tables as Kysely sees them. */
export type RecordTables = {
  [Each in (typeof TABLES)[number] as Each["name"]]: RowOf<Each> & { workspaceId: WorkspaceId };
};

const byName = new Map<string, Table>(TABLES.map((table) => [table.name, table]));

export function tableNamed(name: string): Table | undefined {
  return byName.get(name);
}
