import "../../app/shell.css";
import "../../ui/ledger-rows.css";
import "../../ui/page.css";
import "../../ui/table.css";
import type { UserId } from "#shared/values/id.ts";
import { COLUMN_WIDTHS } from "../list-layout.ts";
import { type FirstPage, RELEASE, withFirstPages } from "./store.ts";

/** The list's own columns, by the classes of their cells. */
const COLUMNS = {
  "": "wide-only",
  Date: "muted",
  Partner: "leading",
  Number: "wide-only muted",
  Categories: "wide-only",
  Status: "wide-only",
  Payment: "wide-only",
  Total: "to-right",
};

const FIGURES = ["Date", "Total"];

let shown: { address: string; table: HTMLElement } | undefined;

const address = (): string => location.pathname + location.search;

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function tableOf({ rows }: FirstPage): HTMLElement {
  const columns = Object.entries(COLUMNS);
  const headings = columns.map(([column, className]) => {
    const heading = element("th", className, column);
    if (column in COLUMN_WIDTHS) heading.style.width = `${COLUMN_WIDTHS[column]}px`;
    return heading;
  });
  const cellsOf = (row: FirstPage["rows"][number]): HTMLElement[] =>
    columns.map(([column, className]) =>
      element("td", className, element("span", FIGURES.includes(column) ? "figure" : "", row[column] ?? "")),
    );
  const head = element("thead", "", element("tr", "", ...headings));
  const body = element("tbody", "", ...rows.map((row) => element("tr", "", ...cellsOf(row))));
  const table = element("table", "table list-table", head, body);
  return element("div", "ledger-rows", Object.assign(table, { ariaLabel: "Invoices", ariaBusy: "true" }));
}

/** If the app is being opened at a plain invoice list, draws its first page. Resolves once that has been painted. */
export async function showFirstPage(root: HTMLElement, userId: UserId): Promise<void> {
  const workspaceId = /^\/w\/(\w+)\/invoices$/.exec(address())?.[1];
  const page = workspaceId && (await withFirstPages(userId, (db) => db.get("pages", workspaceId)));
  if (!page || page.release !== RELEASE || page.rows.length === 0) return;
  shown = { address: address(), table: tableOf(page) };
  const content = [
    element("header", "page-header", element("h1", "", "Invoices")),
    element("p", "toolbar muted", "Opening the books…"),
    element("div", "page-scroll", shown.table),
  ];
  root.append(element("div", "shell", element("main", "shell-main", element("div", "page", ...content))));
  // A tab in the background paints nothing.
  if (!document.hidden) await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
}

/** Whether a first page stands in for the list at this address. */
export function hasFirstPage(): boolean {
  return shown?.address === address();
}

/** A ref for the element in which the first page waits for the live rows. */
export function holdFirstPage(holder: HTMLElement | null): void {
  if (shown) holder?.append(shown.table);
}

export function forgetFirstPage(): void {
  shown = undefined;
}
