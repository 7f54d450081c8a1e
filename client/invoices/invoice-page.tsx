import "./invoice-page.css";
import { Ban, Ellipsis, FileMinus, Landmark, Tag } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation, useSearch } from "wouter";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { ApprovalNotice } from "../approvals/approval-notice.tsx";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { MonthNotices } from "../closing/closing-notices.tsx";
import { BesideDocument } from "../documents/beside-document.tsx";
import { MOVE_TO_BANK, MoveToBankDialog } from "../documents/move-to-bank-dialog.tsx";
import { InvoicePayments } from "../matching/invoice-payments.tsx";
import { Viewers } from "../presence/viewers.tsx";
import { useQuery } from "../queries/use-query.ts";
import { openLinesOf } from "../suggestions/queries.ts";
import { useSuggestions } from "../suggestions/use-suggestions.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { formatTime, Money } from "../ui/figures.tsx";
import { KeyHints } from "../ui/key-hints.tsx";
import { Menu } from "../ui/menu.tsx";
import { BackLink, Facts, Page } from "../ui/page.tsx";
import { Picker } from "../ui/picker.tsx";
import { Badge } from "../ui/status.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { headerChange } from "./edit-steps.ts";
import { foreseeLine } from "./foresee-categories.ts";
import { InvoiceStatus, paymentStatus } from "./invoice-columns.tsx";
import { InvoiceHeader } from "./invoice-header.tsx";
import { InvoiceNotices } from "./invoice-notices.tsx";
import { LineTable, type LineTableProps } from "./line-table.tsx";
import { type InvoiceDetails, invoiceWithId, linesOf } from "./queries.ts";
import { useCategorize } from "./use-categorize.ts";
import { useEditable } from "./use-editable.ts";

function AdvisedLineTable(
  props: LineTableProps & { categories: NonNullable<ReturnType<typeof useCategories>> },
): ReactNode {
  const suggestions = useSuggestions(useQuery(openLinesOf(props.invoice.id)), props.categories);
  return <LineTable {...props} suggestions={suggestions} />;
}

function MoreMenu({ invoice }: { invoice: Invoice }): ReactNode {
  const act = useUndoable();
  const [isMoving, setMoving] = useState(false);
  const { documentId, locked } = invoice;
  const toggle = (field: "creditNote" | "voided", on: string, off: string) => (): Promise<boolean> =>
    act(headerChange(invoice, { [field]: !invoice[field] }), invoice[field] ? off : on);
  const edits = [
    {
      label: invoice.creditNote ? "This is not a credit note" : "This is a credit note",
      icon: FileMinus,
      onSelect: toggle("creditNote", "Marked as a credit note.", "No longer a credit note."),
    },
    {
      label: invoice.voided ? "Restore the invoice" : "Void the invoice",
      icon: Ban,
      onSelect: toggle("voided", "The invoice is voided.", "The invoice is restored."),
    },
  ];
  const move = { label: MOVE_TO_BANK, icon: Landmark, onSelect: () => setMoving(true) };
  const items = [...(locked ? [] : edits), ...(documentId ? [move] : [])];
  useActions(items.map(({ label, icon, onSelect }) => ({ name: label, icon, run: onSelect })));
  if (items.length === 0) return null;
  return (
    <>
      <Menu items={items}>
        <Button icon={Ellipsis} aria-label="More actions" />
      </Menu>
      {isMoving && documentId && (
        <MoveToBankDialog documentId={documentId} invoice={invoice} onClose={() => setMoving(false)} />
      )}
    </>
  );
}

function Totals({ invoice }: { invoice: InvoiceDetails }): ReactNode {
  const { currency, rateUsed, uploadedAt, uploader } = invoice;
  const { currency: base } = useWorkspace();
  return (
    <div className="invoice-foot">
      <div className="stack">
        {invoice.comment && <blockquote className="written">{invoice.comment}</blockquote>}
        <small>
          {uploadedAt ? `Uploaded ${formatTime(uploadedAt)}${uploader ? ` by ${uploader}` : ""}` : "Entered by hand"}
        </small>
        {rateUsed && <small>{rateUsed}</small>}
      </div>
      <Facts
        facts={{
          Net: <Money amount={invoice.net} currency={currency} />,
          Tax: <Money amount={invoice.tax} currency={currency} />,
          Total: (
            <strong>
              <Money amount={invoice.total} currency={currency} />
            </strong>
          ),
          [`In ${base}`]: rateUsed && <Money amount={invoice.baseTotal} currency={base} />,
        }}
      />
    </div>
  );
}

export function InvoicePage({ id, listPath }: { id: Id; listPath: string }): ReactNode {
  const found = useQuery(invoiceWithId(id));
  const lines = useQuery(linesOf([id]), { foresee: foreseeLine });
  const categories = useCategories();
  const categorize = useCategorize(categories ?? []);
  const mayEdit = useEditable(found?.[0]);
  const isAccountant = useMay("invoices.edit");
  const seesClosing = useMay("closing.read");
  const backPath = useSearch() === "from=approvals" ? "/closing/approvals" : listPath;
  const seesBank = useMay("bank.read");
  const [, navigate] = useLocation();
  useActions([{ name: "Back to the list", keys: ["escape"], hint: "Back to the list", run: () => navigate(backPath) }]);

  if (!found || !lines || !categories) return null;
  const [invoice] = found;
  if (!invoice) return <MissingPage />;
  const counted = lines.filter((line) => !line.voided);
  const Lines = mayEdit ? AdvisedLineTable : LineTable;

  const actions = (
    <>
      <Viewers room="presence-books" viewing={id} />
      {mayEdit && counted.length > 1 && (
        <Picker
          label="Category for all lines"
          shortcut="a"
          choices={categoryChoices(categories, invoice.direction)}
          onPick={(to) => categorize(counted, to)}
        >
          <Button icon={Tag} hint="a" aria-label="Categorize all lines">
            <span className="wide-only">Categorize all lines</span>
          </Button>
        </Picker>
      )}
      {isAccountant && <MoreMenu invoice={invoice} />}
    </>
  );
  return (
    <Page title={invoiceTitle(invoice)} before={<BackLink to={backPath} label="Back to the list" />} actions={actions}>
      <BesideDocument documentId={invoice.documentId}>
        <div className="invoice-summary stack">
          <div className="row">
            <h2>{invoice.partner ?? "No partner"}</h2>
            <InvoiceStatus invoice={invoice} lines={counted} />
            {paymentStatus(invoice) && <Badge>{paymentStatus(invoice)}</Badge>}
            <strong className="pushed invoice-total">
              <Money amount={invoice.total} currency={invoice.currency} />
            </strong>
          </div>
          {seesClosing && <MonthNotices invoice={invoice} />}
          {seesClosing && (
            <ApprovalNotice
              invoice={invoice}
              lines={lines}
              onDecided={() => backPath === listPath || navigate(backPath)}
            />
          )}
          <InvoiceNotices invoice={invoice} lines={lines} />
          <InvoiceHeader invoice={invoice} />
        </div>
        <Lines invoice={invoice} lines={lines} categories={categories} categorize={categorize} />
        <Totals invoice={invoice} />
        {seesBank && <InvoicePayments invoice={invoice} />}
      </BesideDocument>
      <KeyHints />
    </Page>
  );
}
