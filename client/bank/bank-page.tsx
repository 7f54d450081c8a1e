import "./bank.css";
import { Landmark, SearchX, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation, useRoute, useSearch } from "wouter";
import { count } from "#shared/values/text.ts";
import { useMay } from "../app/workspace-context.ts";
import { useNotes } from "../notes/use-notes.ts";
import { useLongList } from "../sync/use-long-list.ts";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { SearchField } from "../ui/field.tsx";
import { formatMonth } from "../ui/figures.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { Filter } from "../ui/filter.tsx";
import { ListTable } from "../ui/list-table.tsx";
import { KeyHints, Page } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { useActiveRow } from "../ui/use-active-row.ts";
import { useKeys } from "../ui/use-keys.ts";
import { useUrlState } from "../ui/use-url-state.ts";
import {
  allAccounts,
  countTransactions,
  TRANSACTION_FILTERS,
  type TransactionFilters,
  transactionMonths,
  transactionSlice,
} from "./queries.ts";
import { transactionColumns } from "./transaction-columns.tsx";
import { TransactionPanel } from "./transaction-panel.tsx";
import { type ImportReport, useImport } from "./use-import.ts";

const DIRECTIONS = [
  { value: "in", label: "Money in" },
  { value: "out", label: "Money out" },
];

function Toolbar({
  filters,
  change,
}: {
  filters: TransactionFilters;
  change(changes: Partial<TransactionFilters>): void;
}): ReactNode {
  const accounts = (useQuery(allAccounts()) ?? []).map(({ id, name, currency }) => ({
    value: id,
    label: name,
    hint: currency,
  }));
  const months = (useQuery(transactionMonths()) ?? []).map(({ month }) => ({
    value: month,
    label: formatMonth(month),
  }));
  return (
    <div className="toolbar">
      <SearchField label="Search transactions" value={filters.search} onChange={(search) => change({ search })} />
      <div className="toolbar-filters">
        <Filter
          name="Account"
          shortcut="a"
          choices={accounts}
          value={filters.account}
          onChange={(account) => change({ account })}
        />
        <Filter
          name="Direction"
          shortcut="d"
          choices={DIRECTIONS}
          value={filters.direction}
          onChange={(direction) => change({ direction })}
        />
        <Filter
          name="Month"
          shortcut="m"
          choices={months}
          value={filters.month}
          onChange={(month) => change({ month })}
        />
      </div>
    </div>
  );
}

function Imported({ reports, onClose }: { reports: readonly ImportReport[]; onClose(): void }): ReactNode {
  const tone = reports.some(({ warnings }) => warnings.length > 0) ? "warning" : "good";
  return (
    <Notice
      banner
      tone={tone}
      action={<Button look="quiet" icon={X} aria-label="Close the import's result" onClick={onClose} />}
    >
      {reports.map(({ summary, warnings }) => [summary, ...warnings].join(" ")).join("\n")}
    </Notice>
  );
}

export function BankPage(): ReactNode {
  const [{ sort: chosenSort, ...filters }, change] = useUrlState([...TRANSACTION_FILTERS, "sort"]);
  const sort = chosenSort || "-date";
  const search = useSearch();
  const [, navigate] = useLocation();
  const openId = useRoute("/bank/:id")[1]?.id;
  const notes = useNotes();
  const importFiles = useImport();
  const [reports, setReports] = useState<ImportReport[]>([]);

  const list = useLongList(countTransactions(filters), (slice) => transactionSlice(filters, sort, slice));
  const [activeIndex, moveTo] = useActiveRow(list.total ?? 0, search);
  const active = list.rowAt(activeIndex);
  const show = (id?: string): void => navigate(`/bank${id ? `/${id}` : ""}${search && "?"}${search}`);
  useKeys({ enter: active && (() => show(active.id)), escape: openId !== undefined && (() => show()) });

  const importer = (
    <FileInput
      label="Import a statement"
      shortcut="u"
      onFiles={async (files) => setReports(await importFiles(files))}
    />
  );
  const isFiltered = TRANSACTION_FILTERS.some((name) => filters[name]);
  return (
    <Page title="Bank transactions" actions={useMay("bank.edit") && importer}>
      {reports.length > 0 && <Imported reports={reports} onClose={() => setReports([])} />}
      <Toolbar filters={filters} change={change} />
      <div className="split bank-split">
        {list.total === 0 && isFiltered && (
          <Empty icon={SearchX} title="No transaction matches" text="Try other words, or fewer filters." />
        )}
        {list.total === 0 && !isFiltered && (
          <Empty
            icon={Landmark}
            title="No transactions yet"
            text="Import a CAMT.053 statement from the client's bank, or drop it on this page."
          />
        )}
        {list.total !== 0 && (
          <ListTable
            label="Transactions"
            columns={transactionColumns(notes)}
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
        )}
        {openId && <TransactionPanel id={openId} notes={notes} onClose={() => show()} />}
      </div>
      <KeyHints
        hints={{
          "J K": "Move",
          Enter: "Open",
          N: openId !== undefined && "Write a note",
          Esc: openId !== undefined && "Close",
        }}
      >
        {list.total !== undefined && count(list.total, "transaction")}
      </KeyHints>
    </Page>
  );
}
