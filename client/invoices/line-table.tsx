import "../ui/table.css";
import { type ReactNode, useEffect, useRef } from "react";
import type { Category } from "#shared/categories/tables.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import { useMay } from "../app/workspace-context.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { formatDecimal, Money } from "../ui/figures.tsx";
import { Picker } from "../ui/picker.tsx";
import { useActiveRow } from "../ui/use-active-row.ts";
import { ValueButton } from "../ui/value-button.tsx";
import type { Categorize } from "./use-categorize.ts";

const KIND_NAMES = { item: "Item", allowance: "Allowance", charge: "Charge" };

interface Props {
  invoice: Invoice;
  lines: readonly Line[];
  categories: readonly Category[];
  categorize: Categorize;
}

export function LineTable({ invoice, lines, categories, categorize }: Props): ReactNode {
  const mayEdit = useMay("invoices.edit");
  const [activeIndex, moveTo] = useActiveRow(lines.length);
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    if (activeIndex > 0) body.current?.rows[activeIndex]?.scrollIntoView({ block: "nearest" });
  }, [activeIndex]);
  const choices = categoryChoices(categories, invoice.direction);

  function categoryCell(line: Line, index: number): ReactNode {
    const name = categories.find(({ id }) => id === line.categoryId)?.name;
    if (!mayEdit) return name ?? <span className="muted">Not categorized yet</span>;
    const shortcut = index === activeIndex ? "c" : undefined;
    return (
      <Picker
        label="Category"
        shortcut={shortcut}
        choices={line.categoryId ? [...choices, { value: null, label: "No category" }] : choices}
        value={line.categoryId ?? undefined}
        onPick={(categoryId) => {
          void categorize([line], categoryId);
          moveTo(index + 1);
        }}
      >
        <ValueButton label={`Category of line ${index + 1}`} text={name} hint={shortcut} />
      </Picker>
    );
  }

  return (
    <table className="table line-table" aria-label="Lines">
      <thead>
        <tr>
          <th>Description</th>
          <th className="line-category">Category</th>
          <th className="line-small to-right wide-only">Quantity</th>
          <th className="line-small to-right wide-only">Tax rate</th>
          <th className="line-amount to-right wide-only">Tax</th>
          <th className="line-amount to-right">Net</th>
        </tr>
      </thead>
      <tbody ref={body}>
        {lines.map((line, index) => (
          <tr key={line.id} aria-current={mayEdit && index === activeIndex}>
            <td className="written">
              {line.description || KIND_NAMES[line.kind]}
              {line.description && line.kind !== "item" && <span className="muted"> · {KIND_NAMES[line.kind]}</span>}
            </td>
            <td className="line-category">{categoryCell(line, index)}</td>
            <td className="to-right figure muted wide-only">{line.quantity && formatDecimal(line.quantity)}</td>
            <td className="to-right figure muted wide-only">{line.taxRate && `${formatDecimal(line.taxRate)}%`}</td>
            <td className="to-right muted wide-only">
              <Money amount={line.tax} currency={invoice.currency} />
            </td>
            <td className="to-right">
              <Money amount={line.net} currency={invoice.currency} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
