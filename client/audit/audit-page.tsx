import { type SelectQueryBuilder, sql } from "kysely";
import { Download, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AuditEntry } from "#shared/audit/tables.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import { csvForExcel } from "#shared/spreadsheets/csv.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { books, contains, wordsOf } from "../queries/books.ts";
import { useFetch, useQuery } from "../queries/use-query.ts";
import { Button } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { Empty } from "../ui/empty.tsx";
import { SearchField } from "../ui/field.tsx";
import { formatMonth } from "../ui/figures.tsx";
import { filtersOver } from "../ui/filter.tsx";
import { FilterBar } from "../ui/filter-bar.tsx";
import { Column } from "../ui/page.tsx";
import type { Choice } from "../ui/picker.tsx";
import { toastError } from "../ui/toasts.tsx";
import { useUrlState } from "../ui/use-url-state.ts";
import { AuditList } from "./audit-list.tsx";

const PAGE = 100;
const FILTERS = ["search", "person", "kind", "month", "outcome"] as const;
type Filters = Record<(typeof FILTERS)[number], string>;

const MONTH = sql<string>`left("receivedAt", 7)`;
const OUTCOMES = [
  { value: "done", label: "Took effect" },
  { value: "refused", label: "Refused" },
];

function matching({
  search,
  person,
  kind,
  month,
  outcome,
}: Filters): SelectQueryBuilder<RecordTables, "auditEntries", AuditEntry> {
  let query = books.selectFrom("auditEntries").selectAll();
  if (person) query = query.where("userName", "=", person);
  if (kind) query = query.where("title", "=", kind);
  if (month) query = query.where(MONTH, "=", month);
  if (outcome) query = query.where("refusal", outcome === "refused" ? "is not" : "is", null);
  for (const word of wordsOf(search))
    query = query.where((eb) => eb.or(["sentence", "title", "refusal"].map((column) => contains(column, word))));
  return query;
}

function useValues(
  column: "userName" | "title" | typeof MONTH,
  label = (value: string): string => value,
): Choice<string>[] {
  const value = typeof column === "string" ? sql<string>`${sql.ref(column)}` : column;
  const values = useQuery(books.selectFrom("auditEntries").select(value.as("value")).distinct().orderBy("value"), {
    mayWait: true,
  });
  return (values ?? []).map((row) => ({ value: row.value, label: label(row.value) }));
}

export function AuditPage(): ReactNode {
  const [filters, change] = useUrlState(FILTERS);
  const [shown, setShown] = useState(PAGE);
  const { name } = useWorkspace();
  const fetch = useFetch();
  const entries = useQuery(matching(filters).orderBy("position", "desc").limit(shown));

  async function downloadAll(): Promise<void> {
    const rows = (await fetch(matching(filters).orderBy("position"))).map((entry) => [
      { decimal: String(entry.position) },
      ...[entry.madeAt, entry.receivedAt, entry.userName, entry.title, entry.sentence, entry.refusal ?? "", entry.hash],
    ]);
    const header = ["Position", "Made", "Received", "Person", "Action", "Details", "Refused because", "Hash"];
    download(new Blob([csvForExcel([header, ...rows])]), `${name} audit trail.csv`);
  }

  const filter = filtersOver(filters, change);
  return (
    <>
      <FilterBar
        search={
          <SearchField label="Search the trail" value={filters.search} onChange={(search) => change({ search })} />
        }
      >
        {filter("person", "Person", "p", useValues("userName"))}
        {filter("kind", "Action", "a", useValues("title"))}
        {filter("month", "Month", "m", useValues(MONTH, formatMonth).toReversed())}
        {filter("outcome", "Outcome", "o", OUTCOMES)}
        {useMay("books.export") && (
          <Button icon={Download} className="pushed" onClick={() => downloadAll().catch(toastError)}>
            Download as CSV
          </Button>
        )}
      </FilterBar>
      <Column>
        {entries?.length === 0 && (
          <Empty icon={SearchX} title="Nothing matches" text="Try other words, or fewer filters." />
        )}
        {entries && <AuditList entries={entries} />}
        {entries?.length === shown && <Button onClick={() => setShown(shown + PAGE)}>Show older entries</Button>}
      </Column>
    </>
  );
}
