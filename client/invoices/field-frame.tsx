import type { ReactNode } from "react";
import type { FieldValues, Invoice } from "#shared/invoices/tables.ts";
import type { HeaderField } from "./edit-steps.ts";
import { useEditable } from "./use-editable.ts";

export type FieldValue = FieldValues[string];

interface Props {
  invoice: Invoice;
  field: HeaderField;
  label: string;
  /** Undefined for a value that no longer exists, such as a merged partner. */
  say(value: FieldValue): string | undefined;
  onSet(value: FieldValue): void;
  /** The control, for those who may edit. */
  children: ReactNode;
}

/** A header field with what surrounds it: the reading's doubt, the way back to what was read, and a proposal. */
export function FieldFrame({ invoice, field, label, say, onSet, children }: Props): ReactNode {
  const mayEdit = useEditable(invoice);
  const value = invoice[field];
  const isOpen = mayEdit && !invoice.checked && !invoice.editors[field];

  function offer(other: FieldValue | undefined, words: (said: string) => string): ReactNode {
    const said = other === undefined || other === null || other === value ? undefined : say(other);
    if (said === undefined || other === undefined) return null;
    return (
      <button type="button" className="field-offer clipped" onClick={() => onSet(other)}>
        {words(said)}
      </button>
    );
  }

  if (!mayEdit && value === null) return null;
  const isDoubtful = isOpen && invoice.doubts.includes(field);
  return (
    <div className={isDoubtful ? "header-field doubtful" : "header-field"}>
      <small>
        {label}
        {isDoubtful && <strong> · Check this</strong>}
      </small>
      {mayEdit ? children : <span className="written">{say(value)}</span>}
      {mayEdit && offer(invoice.asRead[field], (said) => `Back to “${said}”, as read`)}
      {isOpen && offer(invoice.proposals[field], (said) => `Use the proposed “${said}”`)}
    </div>
  );
}
