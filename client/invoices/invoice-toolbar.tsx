import { ArrowUpDown, X } from "lucide-react";
import type { ReactNode } from "react";
import type { Category } from "#shared/categories/tables.ts";
import { DIRECTION_NAMES, DIRECTIONS } from "#shared/invoices/direction.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { partyChoices, useParties } from "../parties/use-parties.ts";
import { useQuery } from "../queries/use-query.ts";
import { Button } from "../ui/button.tsx";
import { SearchField } from "../ui/field.tsx";
import { formatMonth } from "../ui/figures.tsx";
import { filtersOver } from "../ui/filter.tsx";
import { FilterBar } from "../ui/filter-bar.tsx";
import { Picker } from "../ui/picker.tsx";
import { INVOICE_FILTERS, type InvoiceFilters, invoiceMonths, NO_FILTERS } from "./queries.ts";

export const DIRECTION_CHOICES = DIRECTIONS.map((value) => ({ value, label: DIRECTION_NAMES[value] }));

const STATUSES = [
  { value: "uncategorized", label: "Needs a category" },
  { value: "categorized", label: "Categorized" },
  { value: "check", label: "To check" },
  { value: "duplicate", label: "Likely duplicate" },
  { value: "noRate", label: "No rate" },
  { value: "unpaid", label: "Unpaid" },
  { value: "paid", label: "Paid" },
  { value: "void", label: "Void" },
];

const SORTS = [
  { value: "-date", label: "Newest first" },
  { value: "date", label: "Oldest first" },
  { value: "-total", label: "Largest first" },
  { value: "total", label: "Smallest first" },
  { value: "partner", label: "Partner, A to Z" },
  { value: "-partner", label: "Partner, Z to A" },
  { value: "number", label: "Number, rising" },
  { value: "-number", label: "Number, falling" },
];

const AFTER_THE_ROWS = { mayWait: true };

interface Props {
  filters: InvoiceFilters;
  sort: string;
  isEmpty: boolean;
  categories: readonly Category[];
  onChange(changes: Partial<InvoiceFilters & { sort: string }>): void;
}

export function InvoiceToolbar({ filters, sort, isEmpty, categories, onChange }: Props): ReactNode {
  const months = (useQuery(invoiceMonths(), AFTER_THE_ROWS) ?? []).map(({ month }) => ({
    value: month,
    label: formatMonth(month),
  }));
  const partners = partyChoices(useParties("partners", AFTER_THE_ROWS) ?? []);
  const entities = partyChoices(useParties("entities", AFTER_THE_ROWS) ?? []);
  const filter = filtersOver(filters, onChange);
  return (
    <FilterBar
      isEmpty={isEmpty}
      search={
        <SearchField label="Search invoices" value={filters.search} onChange={(search) => onChange({ search })} />
      }
    >
      {filter("status", "Status", "s", STATUSES)}
      {filter("direction", "Direction", "d", DIRECTION_CHOICES)}
      {filter("month", "Month", "m", months)}
      {filter("category", "Category", "t", categoryChoices(categories))}
      {filter("partner", "Partner", "p", partners)}
      {(entities.length > 1 || filters.entity) && filter("entity", "Entity", "e", entities)}
      {INVOICE_FILTERS.some((name) => filters[name]) && (
        <Button look="quiet" icon={X} aria-label="Clear the filters" onClick={() => onChange(NO_FILTERS)} />
      )}
      <Picker label="Sort" shortcut="o" choices={SORTS} value={sort} onPick={(value) => onChange({ sort: value })}>
        <Button look="quiet" icon={ArrowUpDown} hint="o" className="pushed">
          Sort
        </Button>
      </Picker>
    </FilterBar>
  );
}
