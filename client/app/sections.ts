import { CalendarCheck, ChartColumn, FileText, House, Landmark, type LucideIcon, Settings } from "lucide-react";
import type { ComponentType } from "react";
import type { Permission } from "#shared/access/policy.ts";
import { HomePage } from "../home/home-page.tsx";
import { lazyPart, type Preloadable } from "./lazy-part.ts";

export interface Section {
  name: string;
  /** For a phone's bar, where the name is too long. */
  shortName?: string;
  path: string;
  icon: LucideIcon;
  needs: Permission;
  /** The key that leads here after G. */
  key: string;
  page: ComponentType & Partial<Preloadable>;
}

export const InvoiceRoutes = lazyPart(() => import("../invoices/invoice-routes.tsx"), "InvoiceRoutes");

/** A workspace's sections. Both the sidebar and the routes come from here, so they cannot disagree. */
export const SECTIONS: Section[] = [
  { name: "Home", path: "/", icon: House, needs: "books.read", key: "h", page: HomePage },
  {
    name: "Invoices",
    path: "/invoices",
    icon: FileText,
    needs: "books.read",
    key: "i",
    page: InvoiceRoutes,
  },
  {
    name: "Bank transactions",
    shortName: "Bank",
    path: "/bank",
    icon: Landmark,
    needs: "bank.read",
    key: "b",
    page: lazyPart(() => import("../bank/bank-routes.tsx"), "BankRoutes"),
  },
  {
    name: "Closing",
    path: "/closing",
    icon: CalendarCheck,
    needs: "closing.read",
    key: "c",
    page: lazyPart(() => import("../closing/closing-routes.tsx"), "ClosingRoutes"),
  },
  {
    name: "Reports",
    path: "/reports",
    icon: ChartColumn,
    needs: "books.read",
    key: "r",
    page: lazyPart(() => import("../reports/report-routes.tsx"), "ReportRoutes"),
  },
  {
    name: "Settings",
    path: "/settings",
    icon: Settings,
    needs: "books.read",
    key: "s",
    page: lazyPart(() => import("../settings/settings-page.tsx"), "SettingsPage"),
  },
];
