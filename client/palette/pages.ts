import {
  CalendarCheck,
  ChartColumn,
  CircleAlert,
  Files,
  FileText,
  GitCompareArrows,
  Landmark,
  ListChecks,
  type LucideIcon,
  ScrollText,
  Settings,
  Stamp,
} from "lucide-react";
import type { Workspace } from "#shared/access/account.ts";
import { may, type Permission } from "#shared/access/policy.ts";
import { type Entry, leadingTo } from "./entry.ts";

type Place = [label: string, path: string, needs: Permission, icon: LucideIcon, otherWords?: string];

/** The pages below the sections. They are named here, so that searching does not load their code. */
const PLACES: Place[] = [
  ["Review queue", "/invoices/review", "invoices.edit", ListChecks, "categorize suggestions"],
  ["Matching queue", "/bank/match", "bank.edit", GitCompareArrows, "reconcile payments"],
  ["Statements", "/bank/statements", "bank.read", Files, "bank imports"],
  ["Unpaid invoices", "/invoices?status=unpaid", "books.read", FileText],
  ["Invoices to check", "/invoices?status=check", "masterData.view", FileText, "duplicates"],
  ["Open transactions", "/bank?status=open", "bank.read", Landmark, "unmatched"],
  ["Months", "/closing", "closing.read", CalendarCheck, "close period export checklist"],
  ["Approvals", "/closing/approvals", "closing.read", Stamp],
  ["Audit trail", "/closing/audit", "audit.read", ScrollText, "history log"],
  ["Tax by rate", "/reports/tax", "books.read", ChartColumn, "vat report"],
  ["Aged receivables", "/reports/receivables", "books.read", ChartColumn, "debtors report"],
  ["Aged payables", "/reports/payables", "books.read", ChartColumn, "creditors report"],
  ["Team settings", "/settings/team", "books.read", Settings, "members roles"],
  ["Category settings", "/settings/categories", "masterData.view", Settings, "categories chart of accounts"],
  ["Partner settings", "/settings/partners", "masterData.view", Settings, "partners suppliers customers"],
  ["Entity settings", "/settings/entities", "masterData.view", Settings, "entities"],
  ["Rule settings", "/settings/rules", "masterData.view", Settings, "rules earlier books"],
  ["Bank settings", "/settings/bank", "bank.read", Settings, "accounts cash categories rules"],
  ["Rate settings", "/settings/rates", "masterData.view", Settings, "exchange rates currency"],
  ["Storage settings", "/settings/storage", "masterData.view", Settings, "offline documents"],
  ["Needs your attention", "/attention", "books.read", CircleAlert, "sync conflicts unsent"],
];

export function pagesOf(workspace: Workspace): Entry[] {
  return PLACES.filter(([, , needs]) => may(workspace.standing, needs)).map(([label, path, , icon, hint]) => ({
    ...leadingTo(path, workspace),
    label,
    icon,
    hint,
  }));
}
