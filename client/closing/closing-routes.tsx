import "./closing.css";
import { CalendarCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Redirect, useRoute } from "wouter";
import { monthSchema } from "#shared/values/date.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { ApprovalsPage } from "../approvals/approvals-page.tsx";
import { AuditPage } from "../audit/audit-page.tsx";
import { Empty } from "../ui/empty.tsx";
import { Page } from "../ui/page.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { MonthPage } from "./month-page.tsx";
import { useMonths } from "./use-months.ts";

const MONTHS = { name: "Months", path: "/closing" };
const APPROVALS = { name: "Approvals", path: "/closing/approvals" };
const AUDIT = { name: "Audit trail", path: "/closing/audit" };
const TABS = [MONTHS, APPROVALS, AUDIT];

function Months({ month }: { month: string | undefined }): ReactNode {
  const months = useMonths();
  if (!months) return null;
  if (month) return <MonthPage month={month} months={months} />;
  const first = months.next ?? months.all[0];
  if (first) return <Redirect to={`/closing/${first}`} replace />;
  return (
    <Empty
      icon={CalendarCheck}
      title="There is no month to close yet"
      text="A month appears here once it has an invoice or a transaction."
    />
  );
}

export function ClosingRoutes(): ReactNode {
  const part = useRoute("/closing/:part")[1]?.part;
  const isMonths = part === undefined || monthSchema.safeParse(part).success;
  const current = isMonths ? MONTHS : TABS.find(({ path }) => path === `/closing/${part}`);
  if (!current) return <MissingPage />;
  return (
    <Page title="Closing">
      <Tabs tabs={TABS} current={current} />
      {current === MONTHS && <Months month={part} />}
      {current === APPROVALS && <ApprovalsPage />}
      {current === AUDIT && <AuditPage />}
    </Page>
  );
}
