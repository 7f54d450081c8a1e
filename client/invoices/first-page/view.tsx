import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { useMay, useWorkspace } from "../../app/workspace-context.ts";
import { ListTable } from "../../ui/list-table.tsx";
import { invoiceColumns } from "../invoice-columns.tsx";
import { DEFAULT_SORT } from "../sort.ts";
import { firstPageOf } from "./shown.ts";

/** The newest invoices as they were when the app was last open. Nothing can be changed in them. */
export function FirstPageTable(): ReactNode {
  const [, navigate] = useLocation();
  const { invoices = [], categories = [] } = firstPageOf(useWorkspace().id) ?? {};
  const ticks = useMay("invoices.edit")
    ? [{ name: "Selected", header: "", width: 44, wideOnly: true, cell: () => null }]
    : [];
  return (
    <ListTable
      label="Invoices"
      columns={[...ticks, ...invoiceColumns(categories)]}
      list={{
        key: "",
        total: undefined,
        length: invoices.length,
        rowAt: (index) => invoices[index],
        showFrom: () => {},
      }}
      activeIndex={0}
      sort={DEFAULT_SORT}
      onSort={(sort) => navigate(`/invoices?sort=${sort}`)}
      onOpen={({ id }) => navigate(`/invoices/${id}`)}
    />
  );
}
