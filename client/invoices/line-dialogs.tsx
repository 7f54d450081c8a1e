import { type ReactNode, useState } from "react";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { Amount } from "#shared/money/amount.ts";
import { percentOf } from "#shared/money/decimal.ts";
import { formatAmount } from "#shared/money/format.ts";
import { typedAmount, typedDecimal } from "#shared/money/typed.ts";
import { Field } from "../ui/field.tsx";
import { amountForTyping, decimalForTyping } from "../ui/figures.tsx";
import { unlessFaulty } from "../ui/form.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { amountsIn, type Notation, numbers } from "../ui/notations.ts";
import { TypedField } from "../ui/typed-field.tsx";
import { useUndoableSave } from "../undo/use-undoable.ts";
import { lineAddition, lineChange, lineSplit } from "./edit-steps.ts";

interface Props {
  invoice: Invoice;
  onClose(): void;
}

/** Without a line, it adds one. The tax follows the net amount and the rate, and can then be overwritten. */
export function LineDialog({
  invoice: { id: invoiceId, currency },
  line,
  onClose,
}: Props & { line?: Line }): ReactNode {
  const save = useUndoableSave();
  const [figures, setFigures] = useState({
    net: line ? amountForTyping(line.net, currency) : "",
    taxRate: decimalForTyping(line?.taxRate ?? ""),
    tax: line ? amountForTyping(line.tax, currency) : "",
  });

  function change(name: keyof typeof figures, text: string): void {
    const next = { ...figures, [name]: text };
    const tax =
      name === "tax"
        ? undefined
        : unlessFaulty(() => percentOf(typedAmount(next.net, currency), typedDecimal(next.taxRate)));
    setFigures(tax === undefined ? next : { ...next, tax: amountForTyping(tax, currency) });
  }

  async function submit(field: (name: string) => string): Promise<void> {
    const decimal = (text: string): string | null => (text.trim() ? typedDecimal(text) : null);
    const values = {
      description: field("description").trim(),
      quantity: decimal(field("quantity")),
      net: typedAmount(figures.net, currency),
      taxRate: decimal(figures.taxRate),
      tax: typedAmount(figures.tax || "0", currency),
    };
    if (!line) return save(lineAddition({ invoiceId, currency, ...values }), "A line is added.");
    const change = lineChange(line, values, currency);
    if (change.forth().length > 0) await save(change, "The line is changed.");
  }

  const figure = <Value,>(name: keyof typeof figures, label: string, notation: Notation<Value>): ReactNode => (
    <TypedField
      label={label}
      notation={notation}
      required={name === "net"}
      text={figures[name]}
      onType={(text) => change(name, text)}
    />
  );
  return (
    <FormDialog
      title={line ? "Edit the line" : "Add a line"}
      lead={`Amounts are in ${currency}.`}
      action={line ? "Save" : "Add"}
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Description" name="description" defaultValue={line?.description} autoComplete="off" />
      <div className="side-by-side">
        <TypedField label="Quantity" name="quantity" notation={numbers()} initial={line?.quantity} />
        {figure("net", "Net amount", amountsIn(currency))}
        {figure("taxRate", "Tax rate in percent", numbers("%"))}
        {figure("tax", "Tax amount", amountsIn(currency))}
      </div>
    </FormDialog>
  );
}

export function SplitDialog({ invoice: { currency }, line, onClose }: Props & { line: Line }): ReactNode {
  const save = useUndoableSave();
  const amounts = amountsIn(currency);
  const parts: Notation<Amount> = {
    ...amounts,
    read(text) {
      const net = text.includes("%")
        ? percentOf(line.net, typedDecimal(text))
        : Math.sign(line.net) * Math.abs(amounts.read(text));
      if (net === 0 || Math.abs(net) >= Math.abs(line.net))
        throw new Error("The part must be more than nothing and less than the whole line.");
      return net;
    },
    spell: (net) => `${amounts.spell(net)} moves, and ${amounts.spell(line.net - net)} stays.`,
  };

  return (
    <FormDialog
      title="Split the line"
      lead={`It is ${formatAmount(line.net, currency)} net. The tax is shared in proportion.`}
      action="Split"
      onSubmit={async (field) => save(lineSplit(line, parts.read(field("part")), currency), "The line is split.")}
      onClose={onClose}
    >
      <TypedField
        label="Net amount or percentage for the new line"
        name="part"
        notation={parts}
        help="For example 40% or 12.50."
        inputMode="text"
        required
      />
    </FormDialog>
  );
}
