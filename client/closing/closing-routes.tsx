import "./closing.css";
import { CalendarCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Link, Redirect, useRoute } from "wouter";
import { monthSchema } from "#shared/values/date.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { ApprovalsPage } from "../approvals/approvals-page.tsx";
import { AuditPage } from "../audit/audit-page.tsx";
import { Empty } from "../ui/empty.tsx";
import { Page } from "../ui/page.tsx";
import { MonthPage } from "./month-page.tsx";
import { useMonths } from "./use-months.ts";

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
  if (!isMonths && part !== "approvals" && part !== "audit") return <MissingPage />;
  const tab = (name: string, path: string, isCurrent: boolean): ReactNode => (
    <Link
      href={path}
      className={isCurrent ? "button chosen" : "button quiet"}
      aria-current={isCurrent ? "page" : undefined}
    >
      {name}
    </Link>
  );
  return (
    <Page title="Closing">
      <div className="toolbar">
        {tab("Months", "/closing", isMonths)}
        {tab("Approvals", "/closing/approvals", part === "approvals")}
        {tab("Audit trail", "/closing/audit", part === "audit")}
      </div>
      {isMonths && <Months month={part} />}
      {part === "approvals" && <ApprovalsPage />}
      {part === "audit" && <AuditPage />}
    </Page>
  );
}
