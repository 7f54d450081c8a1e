import type { ReactNode } from "react";
import { idForName } from "#shared/commands/named-rows.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import { formatAmount } from "#shared/money/format.ts";
import { typedAmount, typedDecimal } from "#shared/money/typed.ts";
import { createPartner } from "#shared/parties/commands.ts";
import { type Party, partners as partnersTable } from "#shared/parties/tables.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { partyChoices, useParties } from "../parties/use-parties.ts";
import { currencyChoices } from "../rates/currencies.ts";
import { type Step, step } from "../sync/use-commands.ts";
import { InlineField } from "../ui/field.tsx";
import { amountForTyping, formatDate } from "../ui/figures.tsx";
import { type Choice, Picker } from "../ui/picker.tsx";
import { ValueButton } from "../ui/value-button.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { type HeaderField, headerChange } from "./edit-steps.ts";
import { FieldFrame, type FieldValue } from "./field-frame.tsx";
import { DIRECTION_CHOICES } from "./invoice-toolbar.tsx";

const CURRENCIES = currencyChoices();

interface Typing {
  say?(value: FieldValue): string;
  /** How the value stands in the input, if not as it is stored. */
  text?(value: FieldValue): string;
  parse?(text: string, seen: Invoice): FieldValue;
  type?: "date";
}

const DATE: Typing = { type: "date", say: (date) => formatDate(String(date)) };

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

  function typed(
    field: HeaderField,
    label: string,
    { say = String, text = String, parse = String, type }: Typing = {},
  ): ReactNode {
    const value = invoice[field];
    const save = async (entered: string, seen: Invoice): Promise<boolean> =>
      set(field, label, entered.trim() ? parse(entered, seen) : null, seen);
    return frame(
      field,
      label,
      say,
      <InlineField
        boxed
        type={type}
        label={label}
        subject={invoice}
        value={value === null ? "" : text(value)}
        onSave={save}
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
  const amount: Typing = {
    say: (value) => formatAmount(Number(value), currency),
    text: (value) => amountForTyping(Number(value), currency),
    parse: (text, seen) => typedAmount(text, seen.currency),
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
      {typed("issueDate", "Issue date", DATE)}
      {typed("deliveryDate", "Delivery date", DATE)}
      {typed("dueDate", "Due date", DATE)}
      {typed("number", "Number")}
      {typed("tax", "Tax", amount)}
      {typed("total", "Total", amount)}
      {picked("currency", "Currency", { choices: CURRENCIES })}
      {currency !== base &&
        typed("statedRate", `Stated rate: 1 ${currency} in ${base}`, { parse: (text) => typedDecimal(text) })}
    </section>
  );
}
