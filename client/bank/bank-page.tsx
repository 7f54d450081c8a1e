import "../ui/ledger-rows.css";
import { CheckCheck, Files, GitCompareArrows, Landmark, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation, useRoute, useSearch } from "wouter";
import { editTransactions } from "#shared/bank/edit.ts";
import { count } from "#shared/values/text.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { useLongList } from "../queries/use-long-list.ts";
import { useFetch, useQuery, useQueryIn } from "../queries/use-query.ts";
import { CONFIDENT } from "../suggestions/use-suggestions.ts";
import { runAction, useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { SearchField } from "../ui/field.tsx";
import { formatMonth } from "../ui/figures.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { filtersOver } from "../ui/filter.tsx";
import { FilterBar } from "../ui/filter-bar.tsx";
import { KeyHints } from "../ui/key-hints.tsx";
import { ListTable } from "../ui/list-table.tsx";
import { Page } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { useActiveRow } from "../ui/use-active-row.ts";
import { useKeptInHistory, useRecalled } from "../ui/use-history-state.ts";
import { useUrlState } from "../ui/use-url-state.ts";
import { editing } from "../undo/undoable.ts";
import { useUndoable } from "../undo/use-undoable.ts";
import { AccountStrip } from "./account-strip.tsx";
import { useBankWork } from "./bank-work.ts";
import { categoryEdits } from "./decision.ts";
import { useImporter } from "./import/use-importer.tsx";
import * as queries from "./queries.ts";
import { transactionColumns } from "./transaction-columns.tsx";
import { TransactionPanel } from "./transaction-panel.tsx";

const DIRECTIONS = [
  { value: "in", label: "Money in" },
  { value: "out", label: "Money out" },
];
const STATUSES = [
  { value: "open", label: "Open" },
  { value: "matched", label: "Matched" },
  { value: "automatic", label: "Matched automatically" },
  { value: "explained", label: "Needs no invoice" },
  { value: "uncategorized", label: "No cash category" },
];

type Filters = queries.TransactionFilters;

const NO_FILTERS = Object.fromEntries(queries.TRANSACTION_FILTERS.map((name) => [name, ""]));

function ApproveConfident(): ReactNode {
  const { advice, categories } = useBankWork();
  const fetch = useFetch();
  const act = useUndoable();
  const ids = [...advice].filter(([, { confidence }]) => (confidence ?? 0) >= CONFIDENT).map(([id]) => id);
  const isOffered = useMay("bank.edit") && ids.length > 0;
  useActions([
    { name: "Approve all confident categories", icon: CheckCheck, keys: ["shift+a"], run: isOffered && approve },
  ]);
  if (!isOffered) return null;

  async function approve(): Promise<void> {
    const rows = (await fetch(queries.transactionsWithIds(ids))).filter(({ cashCategoryId }) => !cashCategoryId);
    const edits = rows.flatMap((row) =>
      categoryEdits(
        row,
        categories.find(({ id }) => id === advice.get(row.id)?.category),
      ),
    );
    await act(editing(editTransactions, edits), `${count(rows.length, "cash category", "cash categories")} approved.`);
  }
  return (
    <Button icon={CheckCheck} className="pushed" hint="shift+a" onClick={approve}>
      Approve {count(ids.length, "confident category", "confident categories")}
    </Button>
  );
}

function Toolbar({
  filters,
  isEmpty,
  change,
}: {
  filters: Filters;
  isEmpty: boolean;
  change(changes: Partial<Filters>): void;
}): ReactNode {
  const accounts = (useQuery(queries.allAccounts()) ?? []).map(({ id, name, currency }) => ({
    value: id,
    label: name,
    hint: currency,
  }));
  const months = (useQuery(queries.transactionMonths()) ?? []).map(({ month }) => ({
    value: month,
    label: formatMonth(month),
  }));
  const filter = filtersOver(filters, change);
  return (
    <FilterBar
      isEmpty={isEmpty}
      search={
        <SearchField label="Search transactions" value={filters.search} onChange={(search) => change({ search })} />
      }
    >
      {filter("status", "Status", "s", STATUSES)}
      {filter("account", "Account", "a", accounts)}
      {filter("direction", "Direction", "d", DIRECTIONS)}
      {filter("month", "Month", "m", months)}
      {filter("category", "Category", "y", categoryChoices(useBankWork().categories))}
      <ApproveConfident />
    </FilterBar>
  );
}

function HandedInNotice(): ReactNode {
  const waiting = useQuery(queries.handedIn())?.length ?? 0;
  if (waiting === 0) return null;
  const open = (
    <Link href="/bank/statements" className="button">
      Open
    </Link>
  );
  return (
    <Notice banner tone="good" action={open}>
      The client has handed in {count(waiting, "statement")}.
    </Notice>
  );
}

export function BankPage(): ReactNode {
  const [{ sort: chosenSort, ...filters }, change] = useUrlState([...queries.TRANSACTION_FILTERS, "sort"]);
  const sort = chosenSort || "-date";
  const search = useSearch();
  const [, navigate] = useLocation();
  const openId = useRoute("/bank/:id")[1]?.id;
  const work = useBankWork();
  const { offer, dialog } = useImporter();
  const mayEdit = useMay("bank.edit");

  const list = useLongList(queries.countTransactions(filters), (slice) =>
    queries.transactionSlice(filters, sort, slice),
  );
  const [activeIndex, moveTo] = useActiveRow(list.total, search, useRecalled("row"));
  useKeptInHistory("row", activeIndex, openId);
  const opened = useQueryIn(useWorkspace().id, openId === undefined ? null : queries.transactionWithId(openId));
  const transaction = opened.rows?.[0];
  const active = list.rowAt(activeIndex);
  const show = (id?: string): void => navigate(`/bank${id ? `/${id}` : ""}${search && "?"}${search}`);
  const match = (): void => navigate("/bank/match");
  const isFiltered = queries.TRANSACTION_FILTERS.some((name) => filters[name]);
  const isEmpty = list.total === 0 && !isFiltered;
  const isMissing = opened.isCurrent && opened.rows?.length === 0;
  useActions([
    { name: "Open the transaction", keys: ["enter"], hint: "Open", run: active && (() => show(active.id)) },
    openId === undefined
      ? { name: "Clear the filters", keys: ["escape"], hint: "Clear", run: isFiltered && (() => change(NO_FILTERS)) }
      : { name: "Close the transaction", keys: ["escape"], hint: "Close", run: () => show() },
    { name: "Match the open transactions", icon: GitCompareArrows, keys: ["w"], run: mayEdit && match },
  ]);
  if (isMissing) return <MissingPage />;

  const actions = (
    <>
      <Link href="/bank/statements" className="button" aria-label="Statements">
        <Files />
        <span className="wide-only">Statements</span>
      </Link>
      {mayEdit && (
        <Button icon={GitCompareArrows} hint="w" aria-label="Match" onClick={match}>
          <span className="wide-only">Match</span>
        </Button>
      )}
      {mayEdit && <FileInput label="Import" shortcut="u" onFiles={offer} />}
    </>
  );
  return (
    <Page title="Bank transactions" actions={actions}>
      <HandedInNotice />
      <ErrorBoundary compact name="The balances">
        <AccountStrip chosen={filters.account} onChoose={(account) => change({ account })} />
      </ErrorBoundary>
      <Toolbar isEmpty={isEmpty} filters={filters} change={change} />
      <div className="split bank-split">
        {list.total === 0 && isFiltered && (
          <Empty icon={SearchX} title="No transaction matches" text="Try other words, or fewer filters.">
            <Button onClick={() => change(NO_FILTERS)}>Show all transactions</Button>
          </Empty>
        )}
        {isEmpty && (
          <Empty
            icon={Landmark}
            title="No transactions yet"
            text="Import a statement from the client's bank: CAMT.053, MT940, OFX, QIF, CSV or Excel."
          >
            {mayEdit && <Button onClick={() => runAction("Import")}>Choose a statement</Button>}
          </Empty>
        )}
        {list.total !== 0 && (
          <div className="ledger-rows">
            <ListTable
              label="Transactions"
              columns={transactionColumns(work, openId !== undefined)}
              list={list}
              activeIndex={activeIndex}
              sort={sort}
              onSort={(next) => change({ sort: next })}
              onOpen={({ id }, index) => {
                moveTo(index);
                show(id);
              }}
              isSelected={({ id }) => id === openId}
            />
          </div>
        )}
        {transaction && <TransactionPanel transaction={transaction} onClose={() => show()} />}
      </div>
      <KeyHints>{list.total !== undefined && count(list.total, "transaction")}</KeyHints>
      {dialog}
    </Page>
  );
}
