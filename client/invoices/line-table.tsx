import { useEditable } from "./use-editable.ts";
import "../ui/table.css";
import { Ban, Check, Ellipsis, Pencil, Plus, Split, Undo2 } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Category } from "#shared/categories/tables.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import { formatAmount } from "#shared/money/format.ts";
import type { Id } from "#shared/values/id.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { advisedFirst } from "../suggestions/category-chooser.tsx";
import { type Advice, sayConfidence } from "../suggestions/use-suggestions.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { formatDecimal, Money } from "../ui/figures.tsx";
import { Menu } from "../ui/menu.tsx";
import { Picker } from "../ui/picker.tsx";
import { useActiveRow } from "../ui/use-active-row.ts";
import { ValueButton } from "../ui/value-button.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { lineChange } from "./edit-steps.ts";
import { LineDialog, SplitDialog } from "./line-dialogs.tsx";
import type { Categorize } from "./use-categorize.ts";

const KIND_NAMES = { item: "Item", allowance: "Allowance", charge: "Charge" };
const READ_FIELDS = ["description", "quantity", "net", "taxRate", "tax"];

function particulars({ kind, quantity, taxRate, tax, voided }: Line, currency: string): string {
  const taxed = `${taxRate ? `${formatDecimal(taxRate)}% ` : ""}tax ${formatAmount(tax, currency)}`;
  return [
    voided && "Void",
    kind !== "item" && KIND_NAMES[kind],
    quantity && `Quantity ${formatDecimal(quantity)}`,
    taxed,
  ]
    .filter(Boolean)
    .join(" · ");
}

export interface LineTableProps {
  invoice: Invoice;
  lines: readonly Line[];
  categories: readonly Category[];
  categorize: Categorize;
  suggestions?: ReadonlyMap<Id, Advice | null>;
}

export function LineTable({ invoice, lines, categories, categorize, suggestions }: LineTableProps): ReactNode {
  const mayEdit = useEditable(invoice);
  const act = useUndoable();
  const [activeIndex, moveTo] = useActiveRow(lines.length);
  const [dialog, setDialog] = useState<{ kind: "edit"; line?: Line } | { kind: "split"; line: Line }>();
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    if (activeIndex > 0) body.current?.rows[activeIndex]?.scrollIntoView({ block: "nearest" });
  }, [activeIndex]);

  const nameOf = (id: Id | null | undefined): string | undefined =>
    categories.find((category) => category.id === id)?.name;
  const adviceFor = (line: Line | undefined): Advice | null | undefined =>
    line && !line.categoryId ? suggestions?.get(line.id) : null;
  function choose(line: Line, categoryId: Id | null): void {
    void categorize([line], categoryId);
    moveTo(lines.indexOf(line) + 1);
  }

  const active = mayEdit ? lines[activeIndex] : undefined;
  const activeAdvice = adviceFor(active);
  useActions([
    {
      name: "Approve the suggestion",
      keys: ["enter"],
      hint: "Approve",
      run: active && activeAdvice && (() => choose(active, activeAdvice.category)),
    },
    {
      name: "Edit the line",
      keys: ["l"],
      hint: "Edit line",
      run: active && (() => setDialog({ kind: "edit", line: active })),
    },
    {
      name: "Split the line",
      keys: ["s"],
      hint: "Split",
      run: active && (() => setDialog({ kind: "split", line: active })),
    },
    { name: "Add a line", keys: ["n"], hint: "New line", run: mayEdit && (() => setDialog({ kind: "edit" })) },
  ]);

  function categoryCell(line: Line, index: number): ReactNode {
    if (!mayEdit || line.voided)
      return nameOf(line.categoryId) ?? (!line.voided && <span className="muted">Not categorized yet</span>);
    const advice = adviceFor(line);
    const choices = advisedFirst(categoryChoices(categories, invoice.direction), advice);
    const shortcut = index === activeIndex ? "c" : undefined;
    return (
      <>
        <div className="line-choice">
          <Picker
            label="Category"
            hint="Categorize"
            shortcut={shortcut}
            choices={line.categoryId ? [...choices, { value: null, label: "No category" }] : choices}
            value={line.categoryId ?? undefined}
            onPick={(categoryId) => choose(line, categoryId)}
          >
            <ValueButton
              label={`Category of line ${index + 1}`}
              text={nameOf(line.categoryId)}
              suggested={nameOf(advice?.category)}
              hint={shortcut}
            />
          </Picker>
          {advice && (
            <Button
              icon={Check}
              aria-label={`Approve the suggestion for line ${index + 1}`}
              onClick={() => choose(line, advice.category)}
            />
          )}
        </div>
        {advice && (
          <small className="line-reason">
            {sayConfidence(advice)} · {advice.reason}
          </small>
        )}
      </>
    );
  }

  function menu(line: Line, index: number): ReactNode {
    const asRead = Object.entries(line.asRead).filter(
      ([field, value]) => READ_FIELDS.includes(field) && Reflect.get(line, field) !== value,
    );
    const items = [
      { label: "Edit", icon: Pencil, onSelect: () => setDialog({ kind: "edit", line }) },
      { label: "Split", icon: Split, onSelect: () => setDialog({ kind: "split", line }) },
      ...(asRead.length > 0
        ? [
            {
              label: "Back to what was read",
              icon: Undo2,
              onSelect: () =>
                act(
                  lineChange(line, Object.fromEntries(asRead), invoice.currency),
                  `Line ${index + 1} is as it was read.`,
                ),
            },
          ]
        : []),
    ];
    const toggle = {
      label: line.voided ? "Restore" : "Void",
      icon: Ban,
      onSelect: () =>
        act(
          lineChange(line, { voided: !line.voided }, invoice.currency),
          `Line ${index + 1} is ${line.voided ? "restored" : "voided"}.`,
        ),
    };
    return (
      <Menu items={line.voided ? [toggle] : [...items, toggle]}>
        <Button look="quiet" icon={Ellipsis} aria-label={`Actions for line ${index + 1}`} />
      </Menu>
    );
  }

  const close = (): void => setDialog(undefined);
  return (
    <>
      <table className="table line-table" aria-label="Lines">
        <thead>
          <tr>
            <th>Description</th>
            <th className="line-category">Category</th>
            <th className="line-amount to-right">Net</th>
            {mayEdit && (
              <th className="line-actions">
                <Button look="quiet" icon={Plus} aria-label="Add a line" onClick={() => setDialog({ kind: "edit" })} />
              </th>
            )}
          </tr>
        </thead>
        <tbody ref={body}>
          {lines.map((line, index) => (
            <tr key={line.id} className={line.voided ? "void" : undefined} aria-current={line === active}>
              <td>
                <div className="written">{line.description || KIND_NAMES[line.kind]}</div>
                <small>{particulars(line, invoice.currency)}</small>
              </td>
              <td className="line-category">{categoryCell(line, index)}</td>
              <td className="to-right">
                <Money amount={line.net} currency={invoice.currency} />
              </td>
              {mayEdit && <td className="line-actions">{menu(line, index)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      {dialog?.kind === "edit" && <LineDialog invoice={invoice} line={dialog.line} onClose={close} />}
      {dialog?.kind === "split" && <SplitDialog invoice={invoice} line={dialog.line} onClose={close} />}
    </>
  );
}
