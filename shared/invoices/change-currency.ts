import { type Context, Refusal } from "../commands/command.ts";
import { type Amount, type Currency, decimalsOf } from "../money/amount.ts";
import { cellOf } from "../records/table.ts";
import type { UserId } from "../values/id.ts";
import { rescale } from "./rescale.ts";
import { type FieldValues, type Invoice, type Line, lines } from "./tables.ts";

type Change = { from: Currency; to: Currency; userId: UserId | null };

const AMOUNT_FIELDS = ["net", "tax", "total"];

/** An amount that the new currency cannot hold is left out. */
function rescaledValues(values: FieldValues, { from, to }: Change): FieldValues {
  return Object.fromEntries(
    Object.entries(values).flatMap(([field, value]) => {
      if (!AMOUNT_FIELDS.includes(field) || typeof value !== "number") return [[field, value]];
      const { amount, exact } = rescale(value, from, to);
      return exact ? [[field, amount]] : [];
    }),
  );
}

/** They count as this person's edits, so that an amount typed meanwhile in the old currency is a conflict. */
function rescaledRow<Shape extends Invoice | Line>(row: Shape, fields: readonly string[], change: Change): Shape {
  const { from, to, userId } = change;
  let next: Shape = { ...row, asRead: rescaledValues(row.asRead, change) };
  for (const field of fields) {
    const value = cellOf(row, field) as Amount | null;
    if (value === null) continue;
    const { amount, exact } = rescale(value, from, to);
    if (!exact) throw new Refusal(`${to} has fewer decimals than these amounts. Correct them first.`);
    const asRead = row.editors[field] ? next.asRead : { ...next.asRead, [field]: amount };
    next = { ...next, [field]: amount, asRead, editors: { ...next.editors, ...(userId && { [field]: userId }) } };
  }
  return next;
}

/** A stated rate belongs to one currency. The one that was read comes back with the currency that was read. */
function withRateFor(invoice: Invoice, { from, to, userId }: Change): Invoice {
  const { statedRate, asRead, editors } = invoice;
  const read = editors.statedRate || from !== asRead.currency ? asRead.statedRate : statedRate;
  const next = to === asRead.currency && typeof read === "string" ? read : null;
  if (next === statedRate) return invoice;
  return {
    ...invoice,
    statedRate: next,
    asRead: read ? { ...asRead, statedRate: read } : asRead,
    editors: { ...editors, ...(userId && { statedRate: userId }) },
  };
}

/** The figures stay as they are written, so their minor units change if the new currency has other decimals. */
export async function inNewCurrency({ store, userId }: Context, before: Invoice, after: Invoice): Promise<Invoice> {
  const change = { from: before.currency, to: after.currency, userId };
  const invoice = withRateFor(after, change);
  if (decimalsOf(change.from) === decimalsOf(change.to)) return invoice;
  for (const line of await store.find(lines, "invoiceId", after.id)) {
    store.put(lines, rescaledRow(line, ["net", "tax"], change));
  }
  return { ...rescaledRow(invoice, ["tax", "total"], change), proposals: rescaledValues(invoice.proposals, change) };
}
