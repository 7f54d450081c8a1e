import { type ReactNode, useState } from "react";
import { addLine, splitLine } from "#shared/invoices/by-hand.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import { percentOf } from "#shared/money/decimal.ts";
import { formatAmount } from "#shared/money/format.ts";
import { typedAmount, typedDecimal } from "#shared/money/typed.ts";
import { newId } from "#shared/values/id.ts";
import { step, useCommands } from "../sync/use-commands.ts";
import { Field } from "../ui/field.tsx";
import { amountForTyping } from "../ui/figures.tsx";
import { unlessFaulty } from "../ui/form.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { lineChange } from "./edit-steps.ts";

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
  const { save } = useCommands();
  const act = useUndoable();
  const [figures, setFigures] = useState({
    net: line ? amountForTyping(line.net, currency) : "",
    taxRate: line?.taxRate ?? "",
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
    if (!line) return save([step(addLine, { id: newId(), invoiceId, currency, ...values })]);
    const change = lineChange(line, values, currency);
    if (change.forth().length > 0 && !(await act(change, "The line is changed.")))
      throw new Error("The line was not saved.");
  }

  const figure = (name: keyof typeof figures, label: string): ReactNode => (
    <Field
      label={label}
      inputMode="decimal"
      autoComplete="off"
      required={name === "net"}
      value={figures[name]}
      onChange={(event) => change(name, event.target.value)}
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
        <Field
          label="Quantity"
          name="quantity"
          inputMode="decimal"
          defaultValue={line?.quantity ?? ""}
          autoComplete="off"
        />
        {figure("net", "Net amount")}
        {figure("taxRate", "Tax rate in percent")}
        {figure("tax", "Tax amount")}
      </div>
    </FormDialog>
  );
}

export function SplitDialog({ invoice: { currency }, line, onClose }: Props & { line: Line }): ReactNode {
  const { save } = useCommands();
  const [text, setText] = useState("");
  const partOf = (): number =>
    text.includes("%")
      ? percentOf(line.net, typedDecimal(text))
      : Math.sign(line.net) * Math.abs(typedAmount(text, currency));
  const part = unlessFaulty(partOf);

  async function submit(): Promise<void> {
    const net = partOf();
    if (net === 0 || Math.abs(net) >= Math.abs(line.net))
      throw new Error("The part must be more than nothing and less than the whole line.");
    await save([step(splitLine, { id: line.id, newId: newId(), sawNet: line.net, net })]);
  }

  return (
    <FormDialog
      title="Split the line"
      lead={`It is ${formatAmount(line.net, currency)} net. The tax is shared in proportion.`}
      action="Split"
      onSubmit={submit}
      onClose={onClose}
    >
      <Field
        label="Net amount or percentage for the new line"
        help={
          part === undefined
            ? "For example 40% or 12.50."
            : `${formatAmount(part, currency)} moves, and ${formatAmount(line.net - part, currency)} stays.`
        }
        autoComplete="off"
        required
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </FormDialog>
  );
}
