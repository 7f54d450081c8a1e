import { type ReactNode, useRef } from "react";
import { Route, Switch } from "wouter";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay } from "../app/workspace-context.ts";
import { DocumentPage } from "../documents/document-page.tsx";
import { ReviewPage } from "../suggestions/review-page.tsx";
import { InvoiceListPage, type ListPlace } from "./invoice-list-page.tsx";
import { InvoicePage } from "./invoice-page.tsx";

export function InvoiceRoutes(): ReactNode {
  const place = useRef<ListPlace>({ search: "", index: 0 });
  return (
    <Switch>
      <Route path="/invoices">
        <InvoiceListPage place={place} />
      </Route>
      <Route path="/invoices/review" component={useMay("invoices.edit") ? ReviewPage : MissingPage} />
      <Route path="/invoices/documents/:id">{({ id }) => <DocumentPage key={id} id={id} />}</Route>
      <Route path="/invoices/:id">
        {({ id }) => (
          <InvoicePage key={id} id={id} listPath={`/invoices${place.current.search && "?"}${place.current.search}`} />
        )}
      </Route>
      <Route component={MissingPage} />
    </Switch>
  );
}
