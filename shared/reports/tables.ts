import { defineTable, type Editors, flag, integer, json, type RowOf, text } from "../records/table.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

export const REPORT_KINDS = ["invoice", "cash"] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

export const LINE_FORMATS = ["amount", "percent", "number"] as const;
export type LineFormat = (typeof LINE_FORMATS)[number];
export const FORMAT_NAMES: Record<LineFormat, string> = { amount: "Amount", percent: "Percentage", number: "Number" };

export const reports = defineTable({
  name: "reports",
  partition: "books",
  columns: { name: text(), kind: text<ReportKind>(), removed: flag(), editors: json<Editors>() },
});

export const reportLines = defineTable({
  name: "reportLines",
  partition: "books",
  columns: {
    reportId: text<Id>(),
    name: text(),
    position: integer(),
    /** Refers to other lines as `[id]`. Null for a line that sums categories. */
    expression: text<string | null>(),
    format: text<LineFormat>(),
    removed: flag(),
    editors: json<Editors>(),
  },
});

/** One row for a category in a report, so that no two lines can count it, whatever people do offline. */
export const reportAssignments = defineTable({
  name: "reportAssignments",
  partition: "books",
  columns: { reportId: text<Id>(), categoryId: text<Id>(), lineId: text<Id | null>(), setBy: text<UserId | null>() },
});

export type Report = RowOf<typeof reports>;
export type ReportLine = RowOf<typeof reportLines>;
export type Assignment = RowOf<typeof reportAssignments>;

export const assignmentIdFor = (reportId: Id, categoryId: Id): Id => deriveId("assignment", reportId, categoryId);
