import type { ReactNode } from "react";
import { idForName } from "#shared/commands/named-rows.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import { createPartner } from "#shared/parties/commands.ts";
import { type Party, partners as partnersTable } from "#shared/parties/tables.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { partyChoices, useParties } from "../parties/use-parties.ts";
import { currencyChoices } from "../rates/currencies.ts";
import { type Step, step } from "../sync/step.ts";
import { InlineField } from "../ui/field.tsx";
import { formatDate } from "../ui/figures.tsx";
import { amountsIn, dates, type Notation, numbers } from "../ui/notations.ts";
import { type Choice, Picker } from "../ui/picker.tsx";
import { InlineTypedField } from "../ui/typed-field.tsx";
import { ValueButton } from "../ui/value-button.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { type HeaderField, headerChange } from "./edit-steps.ts";
import { FieldFrame, type FieldValue } from "./field-frame.tsx";
import { DIRECTION_CHOICES } from "./invoice-toolbar.tsx";

const CURRENCIES = currencyChoices();

export function InvoiceHeader({ invoice }: { invoice: Invoice }): ReactNode {
  const act = useUndoable();
  const { currency: base } = useWorkspace();
  const partners = useParties("partners");
  const entities = useParties("entities");
  if (!partners || !entities) return <div className="header-fields" />;

  const { currency } = invoice;
  const set = (field: HeaderField, label: string, value: FieldValue, seen = invoice): Promise<boolean> =>
    act(headerChange(seen, { [field]: value }), `${label} changed.`, { quiet: true });
  const frame = (
    field: HeaderField,
    label: string,
    say: (value: FieldValue) => string | undefined,
    control: ReactNode,
  ): ReactNode => (
    <FieldFrame invoice={invoice} field={field} label={label} say={say} onSet={(value) => set(field, label, value)}>
      {control}
    </FieldFrame>
  );

  function typed<Value extends string | number>(
    field: HeaderField,
    label: string,
    value: Value | null,
    notation: Notation<Value>,
  ): ReactNode {
    return frame(
      field,
      label,
      (other) => (notation.hasCalendar ? formatDate(String(other)) : notation.spell(other as Value)),
      <InlineTypedField
        label={label}
        notation={notation}
        subject={invoice}
        value={value}
        onSave={(entered, seen) => set(field, label, entered, seen)}
      />,
    );
  }

  function picked(
    field: "direction" | "entityId" | "partnerId" | "currency",
    label: string,
    {
      choices,
      shortcut,
      all,
      onCreate,
    }: { choices: Choice<string>[]; shortcut?: string; all?: Party[]; onCreate?(name: string): void },
  ): ReactNode {
    const say = (value: FieldValue): string | undefined =>
      all
        ? all.find(({ id }) => id === value)?.name
        : (choices.find((choice) => choice.value === value)?.label ?? String(value));
    return frame(
      field,
      label,
      say,
      <Picker
        label={label}
        shortcut={shortcut}
        choices={choices}
        value={invoice[field] ?? undefined}
        onPick={(value) => set(field, label, value)}
        onCreate={onCreate}
      >
        <ValueButton label={label} text={say(invoice[field])} hint={shortcut} />
      </Picker>,
    );
  }

  const addPartner = (name: string): Promise<boolean> => {
    const id = idForName(partnersTable, name, partners);
    const { forth, back } = headerChange(invoice, { partnerId: id });
    const create = (): Step => step(createPartner, { id, name, aliases: [], taxIds: [] });
    return act({ forth: () => [create(), ...forth()], back }, "Partner changed.", { quiet: true });
  };

  return (
    <section className="header-fields" aria-label="Details">
      {picked("partnerId", "Partner", {
        choices: partyChoices(partners),
        all: partners,
        shortcut: "p",
        onCreate: addPartner,
      })}
      {picked("entityId", "Entity", { choices: partyChoices(entities), all: entities, shortcut: "e" })}
      {picked("direction", "Direction", { choices: DIRECTION_CHOICES, shortcut: "d" })}
      {typed("issueDate", "Issue date", invoice.issueDate, dates())}
      {typed("deliveryDate", "Delivery date", invoice.deliveryDate, dates())}
      {typed("dueDate", "Due date", invoice.dueDate, dates(invoice.issueDate))}
      {frame(
        "number",
        "Number",
        String,
        <InlineField
          boxed
          label="Number"
          subject={invoice}
          value={invoice.number ?? ""}
          onSave={(text, seen) => set("number", "Number", text.trim() ? text : null, seen)}
        />,
      )}
      {typed("tax", "Tax", invoice.tax, amountsIn(currency))}
      {typed("total", "Total", invoice.total, amountsIn(currency))}
      {picked("currency", "Currency", { choices: CURRENCIES })}
      {currency !== base &&
        typed("statedRate", `Stated rate: 1 ${currency} in ${base}`, invoice.statedRate, numbers(` ${base}`))}
    </section>
  );
}
