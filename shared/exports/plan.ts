import { transactions } from "../bank/tables.ts";
import { transactionTitle } from "../bank/title.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { monthOf, sayMonth } from "../values/date.ts";
import { count } from "../values/text.ts";
import { cautionsFor } from "./cautions.ts";
import { CodeBook, type NeededCode } from "./code-book.ts";
import { digestOf, type Entry, entryTitle, readEntries, rowsAround } from "./entries.ts";
import { writeBeancount } from "./formats/beancount.ts";
import { batchDays, draftDatev } from "./formats/datev.ts";
import { writeHledger } from "./formats/hledger.ts";
import { draftQuickBooks } from "./formats/quickbooks.ts";
import { draftXero } from "./formats/xero.ts";
import { readJournal } from "./journal/read-journal.ts";
import { type LeftOut, whyLeftOut } from "./left-out.ts";
import { covers, FORMATS, isJournal, type Selection } from "./selection.ts";
import type { ExportedInvoice } from "./tables.ts";

/** What an export would hold, before any of it is written. */
export interface Plan {
  /** As asked for, but for DATEV cut down to the days of one batch. */
  selection: Selection;
  entries: Entry[];
  leftOut: LeftOut[];
  cautions: string[];
  codes: NeededCode[];
  /** For an accounting program's file, which is whole only if no code is missing. */
  draft?: () => Uint8Array;
}

export async function planExport(store: ReadStore, asked: Selection): Promise<Plan> {
  const { format, entityId } = asked;
  const { program, direction } = FORMATS[format];
  if (asked.last < asked.first) throw new Error("The last day is before the first.");
  if (entityId && isJournal(format)) throw new Error("A journal covers all entities, since bank accounts are shared.");

  const leftOut: LeftOut[] = [];
  function keep(entry: Entry, reason: string | null): boolean {
    if (reason) leftOut.push({ invoiceId: entry.invoice.id, title: entryTitle(entry), reason });
    return !reason;
  }
  const entries = (await readEntries(store, asked))
    .filter(({ invoice, date }) => (date || !invoice.voided) && (direction ?? invoice.direction) === invoice.direction)
    .filter(({ invoice }) => !entityId || invoice.entityId === entityId || invoice.entityId === null)
    .filter((entry) => keep(entry, entityId && !entry.invoice.entityId ? "No entity" : whyLeftOut(entry, format)));

  if (isJournal(format)) {
    for (const transaction of await rowsAround(store, transactions, asked)) {
      if (covers(asked, transaction.date) && transaction.baseAmount === null)
        leftOut.push({ invoiceId: null, title: transactionTitle(transaction), reason: "No exchange rate" });
    }
  }
  if (!program) return { selection: asked, entries, leftOut, cautions: [], codes: [] };

  const book = await CodeBook.open(store, program);
  if (program === "datev") {
    const selection = { ...asked, ...batchDays(asked, entries, book) };
    const reason = `Before ${sayMonth(monthOf(selection.first))}: a DATEV batch holds one year, so export the earlier days on their own`;
    const batch = entries.filter((entry) => keep(entry, covers(selection, entry.date) ? null : reason));
    const draft = draftDatev(selection, batch, book, await baseCurrencyOf(store));
    return { selection, entries: batch, leftOut, cautions: cautionsFor(program, batch), draft, codes: book.needed() };
  }
  const draft = (program === "xero" ? draftXero : draftQuickBooks)(entries, direction === "income", book);
  return { selection: asked, entries, leftOut, cautions: cautionsFor(program, entries), draft, codes: book.needed() };
}

/** The same books give the same bytes. Not for the ZIP of documents, whose files are not in the store. */
export async function writeExport(store: ReadStore, { selection, entries, codes, draft }: Plan): Promise<Uint8Array> {
  const missing = codes.filter(({ isMissing }) => isMissing).map(({ label }) => label);
  if (missing.length > 0)
    throw new Error(`Fill in ${count(missing.length, "code")} under Closing, Export first:\n${missing.join("\n")}`);
  if (draft) return draft();
  if (!isJournal(selection.format)) throw new Error("Documents are exported from the app.");
  const journal = await readJournal(store, selection, entries);
  return new TextEncoder().encode((selection.format === "hledger" ? writeHledger : writeBeancount)(journal));
}

export function exportedOf(entries: readonly Entry[]): ExportedInvoice[] {
  return entries.map((entry) => ({ id: entry.invoice.id, date: entry.date, digest: digestOf(entry) }));
}
