import { editLines } from "#shared/invoices/edit.ts";
import type { Line } from "#shared/invoices/tables.ts";
import type { Envelope } from "#shared/sync/protocol.ts";
import type { ListedInvoice } from "./queries.ts";

type Recategorize = <Shape extends Pick<Line, "id" | "categoryId">>(line: Shape) => Shape;

/** The categories that a command sets. Categorizing is most of an accountant's keystrokes, so it does not wait for the copy. */
export function foreseeLine({ name, input }: Envelope): Recategorize | undefined {
  const edits = name === editLines.name ? editLines.input.parse(input).edits : [];
  const chosen = new Map(edits.flatMap((edit) => (edit.field === "categoryId" ? [[edit.id, edit]] : [])));
  if (chosen.size === 0) return undefined;
  return (line) => {
    const edit = chosen.get(line.id);
    return edit && edit.saw === line.categoryId ? { ...line, categoryId: edit.value } : line;
  };
}

export function foreseeInvoice(command: Envelope): ((invoice: ListedInvoice) => ListedInvoice) | undefined {
  const recategorize = foreseeLine(command);
  if (!recategorize) return undefined;
  return (invoice) => (invoice.locked ? invoice : { ...invoice, lines: invoice.lines?.map(recategorize) ?? null });
}
