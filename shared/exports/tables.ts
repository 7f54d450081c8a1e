import { defineTable, json, type RowOf, text } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import type { Id, UserId } from "../values/id.ts";
import type { CodeKind, Program } from "./codes.ts";
import type { Format } from "./selection.ts";

/** What another program calls one of our categories, tax rates or partners. */
export const exportCodes = defineTable({
  name: "exportCodes",
  partition: "closing",
  columns: { program: text<Program>(), kind: text<CodeKind>(), subject: text(), value: text() },
});

/** An invoice as it went into a file. */
export interface ExportedInvoice {
  id: Id;
  date: BusinessDate;
  digest: Id;
}

export const pastExports = defineTable({
  name: "pastExports",
  partition: "closing",
  columns: {
    format: text<Format>(),
    first: text<BusinessDate>(),
    last: text<BusinessDate>(),
    entityId: text<Id | null>(),
    exportedBy: text<UserId | null>(),
    exportedAt: text(),
    invoices: json<ExportedInvoice[]>(),
  },
});

export type PastExport = RowOf<typeof pastExports>;
