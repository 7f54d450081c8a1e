import "../ui/ledger-rows.css";
import { FileText, ListChecks, Plus, SearchX, Tag } from "lucide-react";
import { type ReactNode, type RefObject, useEffect } from "react";
import { useLocation, useSearch } from "wouter";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { useMay } from "../app/workspace-context.ts";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { useUpload } from "../documents/use-upload.ts";
import { useLongList } from "../queries/use-long-list.ts";
import { useFetch } from "../queries/use-query.ts";
import { runAction, useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { KeyHints } from "../ui/key-hints.tsx";
import { ListTable } from "../ui/list-table.tsx";
import { Page } from "../ui/page.tsx";
import { Picker } from "../ui/picker.tsx";
import { useActiveRow } from "../ui/use-active-row.ts";
import { useKeptInHistory, useRecalled } from "../ui/use-history-state.ts";
import { useUrlState } from "../ui/use-url-state.ts";
import { forgetFirstPage, hasFirstPage, holdFirstPage } from "./first-page/show.ts";
import { foreseeInvoice } from "./foresee-categories.ts";
import { invoiceColumns } from "./invoice-columns.tsx";
import { InvoiceToolbar } from "./invoice-toolbar.tsx";
import { DEFAULT_SORT } from "./list-layout.ts";
import {
  countInvoices,
  INVOICE_FILTERS,
  invoiceIds,
  invoiceSlice,
  type ListedInvoice,
  linesOf,
  NO_FILTERS,
} from "./queries.ts";
import { NEW_INVOICE_ACTION, useAddInvoice } from "./use-add-invoice.ts";
import { useCategorize } from "./use-categorize.ts";
import { selectionColumn, useSelection } from "./use-selection.tsx";

/** Where the list was, so that coming back from an invoice finds it there. */
export interface ListPlace {
  search: string;
  index: number;
}

export function InvoiceListPage({ place }: { place: RefObject<ListPlace> }): ReactNode {
  const [{ sort: chosenSort, ...filters }, change] = useUrlState([...INVOICE_FILTERS, "sort"]);
  const sort = chosenSort || DEFAULT_SORT;
  const search = useSearch();
  const [, navigate] = useLocation();
  const mayEdit = useMay("invoices.edit");
  const mayUpload = useMay("documents.upload");
  const upload = useUpload();
  const fetch = useFetch();
  const addByHand = useAddInvoice();
  const categories = useCategories() ?? [];
  const categorize = useCategorize(categories);

  const list = useLongList(countInvoices(filters), (slice) => invoiceSlice(filters, sort, slice), {
    foresee: foreseeInvoice,
  });
  const recalledRow = useRecalled<number>("row");
  const [activeIndex, moveTo] = useActiveRow(
    list.total,
    search,
    (place.current.search === search && place.current.index) || recalledRow,
  );
  useKeptInHistory("row", activeIndex, search);
  const active = list.rowAt(activeIndex);
  const selection = useSelection(JSON.stringify(filters));
  useEffect(() => {
    place.current = { search, index: activeIndex };
  });

  // The remembered rows stay until the live ones are there, or the list would blink.
  const isRecalled = hasFirstPage() && list.length === 0 && list.total !== 0;
  useEffect(() => (isRecalled ? undefined : forgetFirstPage()), [isRecalled]);

  function open({ id }: ListedInvoice, index: number): void {
    place.current = { search, index };
    navigate(`/invoices/${id}`);
  }

  async function selectAll(): Promise<void> {
    selection.set((await fetch(invoiceIds(filters, sort))).map(({ id }) => id));
  }

  function extend(by: number): void {
    selection.set([...selection.ids, ...[active, list.rowAt(activeIndex + by)].flatMap((row) => row?.id ?? [])]);
    moveTo(activeIndex + by);
  }

  async function categorizeChosen(categoryId: Id): Promise<void> {
    const selected =
      selection.ids.size > 0 && (await fetch(linesOf([...selection.ids]))).filter((line) => !line.voided);
    await categorize(selected || (active?.lines ?? []), categoryId);
    selection.set([]);
  }

  const isFiltered = INVOICE_FILTERS.some((name) => filters[name]);
  const isEmpty = list.total === 0 && !isFiltered;
  const editable = mayEdit && active;
  useActions([
    { name: "Open the invoice", keys: ["enter"], hint: "Open", run: active && (() => open(active, activeIndex)) },
    { name: "Select the invoice", keys: ["x"], hint: "Select", run: editable && (() => selection.toggle(editable.id)) },
    { name: "Select all", keys: ["mod+a"], hint: "Select all", run: mayEdit && list.total !== 0 && selectAll },
    { name: "Select downwards", keys: ["shift+j", "shift+arrowdown"], isMove: true, run: mayEdit && (() => extend(1)) },
    { name: "Select upwards", keys: ["shift+k", "shift+arrowup"], isMove: true, run: mayEdit && (() => extend(-1)) },
    selection.ids.size > 0
      ? { name: "Clear the selection", keys: ["escape"], hint: "Clear", run: () => selection.set([]) }
      : { name: "Clear the filters", keys: ["escape"], hint: "Clear", run: isFiltered && (() => change(NO_FILTERS)) },
    {
      name: "Review suggested categories",
      icon: ListChecks,
      keys: ["r"],
      run: mayEdit && (() => navigate("/invoices/review")),
    },
    { name: NEW_INVOICE_ACTION, icon: Plus, keys: ["shift+n"], run: mayEdit && addByHand },
  ]);

  const chosen = selection.ids.size > 0 ? count(selection.ids.size, "invoice") : active && invoiceTitle(active);
  const actions = (
    <>
      {mayEdit && chosen && (
        <Picker
          label={`Category for ${chosen}`}
          shortcut="c"
          hint="Categorize"
          choices={categoryChoices(categories, active?.direction)}
          onPick={categorizeChosen}
        >
          <Button icon={Tag} hint="c" className="wide-only">
            {selection.ids.size > 0 ? `Categorize ${chosen}` : "Categorize"}
          </Button>
        </Picker>
      )}
      {mayEdit && (
        <>
          <Button icon={ListChecks} hint="r" onClick={() => navigate("/invoices/review")}>
            Review
          </Button>
          <Button icon={Plus} aria-label={NEW_INVOICE_ACTION} title={NEW_INVOICE_ACTION} onClick={addByHand} />
        </>
      )}
      {mayUpload && <FileInput label="Upload" shortcut="u" onFiles={upload} />}
    </>
  );

  return (
    <Page title="Invoices" actions={actions}>
      <InvoiceToolbar isEmpty={isEmpty} filters={filters} sort={sort} categories={categories} onChange={change} />
      {isEmpty && (
        <Empty icon={FileText} title="No invoices yet" text="Upload an invoice, or drop it on this page.">
          {mayUpload && <Button onClick={() => runAction("Upload")}>Choose files</Button>}
        </Empty>
      )}
      {list.total === 0 && isFiltered && (
        <Empty icon={SearchX} title="No invoice matches" text="Try other words, or fewer filters.">
          <Button onClick={() => change(NO_FILTERS)}>Show all invoices</Button>
        </Empty>
      )}
      {isRecalled && <div className="page-scroll" ref={holdFirstPage} />}
      {list.total !== 0 && !isRecalled && (
        <div className="ledger-rows">
          <ListTable
            label="Invoices"
            columns={[
              ...(mayEdit ? [selectionColumn<ListedInvoice>(selection, selectAll, invoiceTitle)] : []),
              ...invoiceColumns(categories),
            ]}
            list={list}
            activeIndex={activeIndex}
            sort={sort}
            onSort={(next) => change({ sort: next })}
            onOpen={open}
            isSelected={({ id }) => selection.ids.has(id)}
          />
        </div>
      )}
      <KeyHints>{list.total !== undefined && count(list.total, "invoice")}</KeyHints>
    </Page>
  );
}
