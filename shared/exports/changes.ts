import { invoices } from "../invoices/tables.ts";
import { partners } from "../parties/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { compareText } from "../values/compare.ts";
import type { Id } from "../values/id.ts";
import { digestOf, type Entry, entryTitle, mapById } from "./entries.ts";
import { covers, type Selection } from "./selection.ts";
import { type ExportedInvoice, type PastExport, pastExports } from "./tables.ts";

export interface LaterChange {
  invoiceId: Id;
  title: string;
  what: "Changed" | "Added" | "Voided";
}

export interface History {
  /** Those that overlap the selection, the latest first. */
  exports: PastExport[];
  changes: LaterChange[];
}

/** Each export replaces what earlier ones said about its days. */
function lastExported(oldestFirst: readonly PastExport[]): Map<Id, ExportedInvoice> {
  const known = new Map<Id, ExportedInvoice>();
  for (const past of oldestFirst) {
    for (const { id, date } of known.values()) if (covers(past, date)) known.delete(id);
    for (const invoice of past.invoices) known.set(invoice.id, invoice);
  }
  return known;
}

/** How `entries`, which are what the selection gives now, differ from what was exported in the same format. */
export async function historyOf(store: ReadStore, selection: Selection, entries: readonly Entry[]): Promise<History> {
  const earlier = (await store.find(pastExports, "format", selection.format))
    .filter(({ entityId }) => entityId === selection.entityId)
    .sort((a, b) => compareText(a.exportedAt, b.exportedAt));
  const known = lastExported(earlier);
  const changes: LaterChange[] = [];
  for (const entry of entries) {
    const { id: invoiceId } = entry.invoice;
    const before = known.get(invoiceId);
    known.delete(invoiceId);
    if (before ? before.digest !== digestOf(entry) : earlier.some((past) => covers(past, entry.date)))
      changes.push({ invoiceId, title: entryTitle(entry), what: before ? "Changed" : "Added" });
  }

  const goneIds = [...known.values()].filter(({ date }) => covers(selection, date)).map(({ id }) => id);
  const gone = mapById(await store.getMany(invoices, goneIds));
  for (const invoiceId of goneIds) {
    const invoice = gone.get(invoiceId);
    const partner = (await store.get(partners, invoice?.partnerId ?? null))?.name;
    const title = invoice ? entryTitle({ invoice, partner }) : "An invoice that has been removed";
    changes.push({ invoiceId, title, what: !invoice || invoice.voided ? "Voided" : "Changed" });
  }
  const overlapping = earlier.filter(({ first, last }) => first <= selection.last && selection.first <= last);
  return { exports: overlapping.reverse(), changes };
}
