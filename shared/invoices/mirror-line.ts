import type { Context } from "../commands/command.ts";
import { sumAmounts } from "../money/amount.ts";
import { keepingAsRead } from "./as-read.ts";
import { type Invoice, lines } from "./tables.ts";

/** A receipt's single line mirrors its total, and follows when the total or the tax is corrected. */
export async function moveMirroredLine({ store, userId }: Context, before: Invoice, after: Invoice): Promise<void> {
  if (after.total === before.total && after.tax === before.tax) return;
  const [only, another] = (await store.find(lines, "invoiceId", after.id)).filter(({ voided }) => !voided);
  if (!only || another || only.net + only.tax !== (before.total ?? 0)) return;
  // A tax that someone gave the line itself is theirs, and is not overwritten unseen.
  const hasOwnTax = Boolean(only.editors.tax) && only.tax !== (before.tax ?? 0);
  const tax = after.tax === before.tax || hasOwnTax ? only.tax : (after.tax ?? 0);
  const amounts = { net: sumAmounts([after.total ?? 0, -tax]), tax };

  let line = only;
  for (const field of (["net", "tax"] as const).filter((each) => amounts[each] !== only[each])) {
    const editors = { ...line.editors, ...(userId && { [field]: userId }) };
    line = keepingAsRead(line, { ...line, [field]: amounts[field], editors }, field);
  }
  if (line !== only) store.put(lines, line);
}
