import type { ReactNode } from "react";
import { useLocation, useSearch } from "wouter";
import { useDevice, useObserved } from "../../app/device-context.ts";
import { useWorkspace } from "../../app/workspace-context.ts";
import { FirstPageTable, firstPageOf } from "./shown.ts";

/** Stands in for the invoice list while the copy of the books starts. Otherwise it shows its children. */
export function WhileOpening({ children }: { children: ReactNode }): ReactNode {
  const [[location], search] = [useLocation(), useSearch()];
  const isOpening = useObserved(useDevice().engine.status) === null;
  if (!firstPageOf(useWorkspace().id) || !isOpening || location !== "/invoices" || search) return children;
  return (
    <>
      <p className="toolbar muted" role="status">
        Opening the books…
      </p>
      <FirstPageTable />
    </>
  );
}
