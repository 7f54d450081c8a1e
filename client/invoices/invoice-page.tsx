import "./invoice-page.css";
import { ArrowLeft, Tag } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import type { Id } from "#shared/values/id.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay } from "../app/workspace-context.ts";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { Viewers } from "../presence/viewers.tsx";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Money } from "../ui/figures.tsx";
import { Facts, KeyHints, Page } from "../ui/page.tsx";
import { Picker } from "../ui/picker.tsx";
import { Notice } from "../ui/status.tsx";
import { useKeys } from "../ui/use-keys.ts";
import { InvoiceStatus } from "./invoice-columns.tsx";
import { InvoiceHeader } from "./invoice-header.tsx";
import { LineTable } from "./line-table.tsx";
import { invoiceWithId, linesOf } from "./queries.ts";
import { useCategorize } from "./use-categorize.ts";

export function InvoicePage({ id, listPath }: { id: Id; listPath: string }): ReactNode {
  const found = useQuery(invoiceWithId(id));
  const lines = useQuery(linesOf([id]));
  const categories = useCategories();
  const categorize = useCategorize(categories ?? []);
  const mayEdit = useMay("invoices.edit");
  const [, navigate] = useLocation();
  useKeys({ escape: () => navigate(listPath) });

  if (!found || !lines || !categories) return null;
  const [invoice] = found;
  if (!invoice) return <MissingPage />;
  const { currency, direction } = invoice;

  const back = (
    <Link href={listPath} className="button quiet icon-only" aria-label="Back to invoices">
      <ArrowLeft />
    </Link>
  );
  const actions = (
    <>
      <Viewers room="presence-books" viewing={id} />
      {mayEdit && lines.length > 1 && (
        <Picker
          label="Category for all lines"
          shortcut="a"
          choices={categoryChoices(categories, direction)}
          onPick={(to) => categorize(lines, to)}
        >
          <Button icon={Tag} hint="a" aria-label="Categorize all lines">
            <span className="wide-only">Categorize all lines</span>
          </Button>
        </Picker>
      )}
    </>
  );
  return (
    <Page title={invoiceTitle(invoice)} before={back} actions={actions}>
      <div className="split invoice-page">
        <div className="page-scroll">
          <div className="invoice-summary stack">
            <div className="row">
              <h2>{(direction === "income" ? invoice.buyerName : invoice.sellerName) ?? "No name on the document"}</h2>
              <InvoiceStatus lines={lines} warnings={invoice.warnings} />
              <strong className="pushed">
                <Money amount={invoice.total} currency={currency} />
              </strong>
            </div>
            {[...new Set(invoice.warnings)].map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
          </div>
          <LineTable invoice={invoice} lines={lines} categories={categories} categorize={categorize} />
          <div className="invoice-totals">
            <Facts
              facts={{
                Net: <Money amount={invoice.net} currency={currency} />,
                Tax: <Money amount={invoice.tax} currency={currency} />,
                Total: <Money amount={invoice.total} currency={currency} />,
              }}
            />
          </div>
        </div>
        <InvoiceHeader invoice={invoice} />
      </div>
      <KeyHints
        hints={{
          "J K": mayEdit && "Move",
          C: mayEdit && "Categorize the line",
          "Ctrl Z": mayEdit && "Undo",
          Esc: "Back to the list",
        }}
      />
    </Page>
  );
}
