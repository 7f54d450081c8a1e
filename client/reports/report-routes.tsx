import "./reports.css";
import type { ComponentType, ReactNode } from "react";
import { Route, Switch } from "wouter";
import type { Id } from "#shared/values/id.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay } from "../app/workspace-context.ts";
import { AgedPage } from "./aged-page.tsx";
import { EditorPage } from "./editor-page.tsx";
import { ReportListPage } from "./report-list-page.tsx";
import { ReportPage } from "./report-page.tsx";
import { TaxPage } from "./tax-page.tsx";
import { type OpenReport, useReport } from "./use-report.ts";

function WithReport({ id, page: Content }: { id: Id; page: ComponentType<{ open: OpenReport }> }): ReactNode {
  const open = useReport(id);
  return open === null ? <MissingPage /> : open && <Content open={open} />;
}

export function ReportRoutes(): ReactNode {
  const mayEdit = useMay("reports.edit");
  return (
    <Switch>
      <Route path="/reports" component={ReportListPage} />
      <Route path="/reports/tax" component={TaxPage} />
      <Route path="/reports/payables">
        <AgedPage key="expense" direction="expense" />
      </Route>
      <Route path="/reports/receivables">
        <AgedPage key="income" direction="income" />
      </Route>
      <Route path="/reports/:id">{({ id }) => <WithReport key={id} id={id} page={ReportPage} />}</Route>
      <Route path="/reports/:id/edit">
        {({ id }) => <WithReport key={id} id={id} page={mayEdit ? EditorPage : ReportPage} />}
      </Route>
      <Route component={MissingPage} />
    </Switch>
  );
}
