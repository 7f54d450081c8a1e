import { type Document, documents } from "../../documents/tables.ts";
import { type Amount, amountToDecimal } from "../../money/amount.ts";
import type { ReadStore } from "../../records/store.ts";
import { type Cell, csvForExcel } from "../../spreadsheets/csv.ts";
import { cutToFit } from "../../values/text.ts";
import { type Entry, mapById } from "../entries.ts";
import { whyNotCounted } from "../left-out.ts";

const MAX_STEM_CHARS = 70;
const HEADINGS = "File,Date,Kind,Entity,Partner,Number,Currency,Net,Tax,Total,Uploaded as,SHA-256,Note".split(",");

export interface Filed {
  entry: Entry;
  /** Undefined for an invoice that was entered without one. */
  document: Document | undefined;
  path: string;
}

/** A path starts with a date and holds no character that any system treats specially, so it stays in its folder. */
export async function fileDocuments(store: ReadStore, entries: readonly Entry[]): Promise<Filed[]> {
  const ids = entries.flatMap(({ invoice }) => invoice.documentId ?? []);
  const documentOf = mapById(await store.getMany(documents, ids));
  const taken = new Set<string>();
  return entries.map((entry) => {
    const { invoice, date, partner } = entry;
    const document = documentOf.get(invoice.documentId);
    const words = `${date} ${partner ?? ""} ${invoice.number ?? ""}`.normalize().replace(/[^\p{L}\p{N}-]+/gu, " ");
    const stem = `${invoice.direction === "income" ? "income" : "expenses"}/${cutToFit(words, MAX_STEM_CHARS).trim()}`;
    const extension = document?.fileName.match(/\.(pdf|xml|jpe?g|png|webp|hei[cf]|tiff?|gif|avif)$/i)?.[0] ?? ".bin";
    let path = stem + extension;
    for (let nth = 2; taken.has(path.toLowerCase()); nth++) path = `${stem} (${nth})${extension}`;
    taken.add(path.toLowerCase());
    return { entry, document, path };
  });
}

/** Has a row for every invoice. `absent` says, by path, why a file is not in the archive. */
export function indexOf(filed: readonly Filed[], absent: ReadonlyMap<string, string>): string {
  const rows = filed.map(({ entry: { invoice, date, entity, partner }, document, path }): Cell[] => {
    const { creditNote, currency } = invoice;
    const money = (amount: Amount | null): Cell =>
      amount === null ? "" : { decimal: amountToDecimal(creditNote ? -amount : amount, currency) };
    const lack = document ? absent.get(path) : "Entered without a document";
    const kind = `${invoice.direction === "income" ? "Income" : "Expense"}${creditNote ? ", credit note" : ""}`;
    return [
      ...[lack ? "" : path, date, kind, entity ?? "", partner ?? "", invoice.number ?? "", currency],
      ...[invoice.net, invoice.tax, invoice.total].map(money),
      ...[document?.fileName ?? "", document?.sha256 ?? "", [lack, whyNotCounted(invoice)].filter(Boolean).join("; ")],
    ];
  });
  return csvForExcel([HEADINGS, ...rows]);
}
