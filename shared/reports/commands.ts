import { z } from "zod";
import { cashCategories } from "../bank/tables.ts";
import { categories } from "../categories/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { conflictWith } from "../commands/conflict.ts";
import { defineEditCommand, type Field } from "../commands/edit-command.ts";
import type { NamedRow } from "../commands/named-rows.ts";
import type { ReadStore, Store } from "../records/store.ts";
import type { Table } from "../records/table.ts";
import { type Id, idSchema } from "../values/id.ts";
import { nameSchema, textSchema } from "../values/text.ts";
import { MAX_EXPRESSION_CHARS, withNames } from "./expression.ts";
import { POSITION_STEP } from "./order.ts";
import { checkStructure, MAX_LINES } from "./structure.ts";
import {
  assignmentIdFor,
  FORMAT_NAMES,
  LINE_FORMATS,
  REPORT_KINDS,
  type Report,
  type ReportKind,
  type ReportLine,
  reportAssignments,
  reportLines,
  reports,
} from "./tables.ts";

const MAX_CATEGORIES = 2000;
const CATEGORY_TABLES: Record<ReportKind, Table<NamedRow>> = { invoice: categories, cash: cashCategories };

const expressionSchema = textSchema(MAX_EXPRESSION_CHARS).nullable();
const formatSchema = z.enum(LINE_FORMATS);
const positionSchema = z
  .int()
  .min(-(2 ** 48))
  .max(2 ** 48);
const lineSchema = z.object({ id: idSchema, name: nameSchema, expression: expressionSchema, format: formatSchema });
const removedField: Field<boolean> = {
  label: "status",
  schema: z.boolean(),
  show: (_, removed) => (removed ? "Deleted" : "In use"),
};

async function liveReport(store: ReadStore, id: Id): Promise<Report> {
  const report = await mustGet(store, reports, id, "report");
  if (report.removed) throw new Refusal(`The report “${report.name}” has been deleted.`);
  return report;
}

async function saveLine(store: Store, line: ReportLine): Promise<void> {
  await liveReport(store, line.reportId);
  store.put(reportLines, line);
  checkStructure(await store.find(reportLines, "reportId", line.reportId));
}

async function sayExpression(store: ReadStore, expression: string | null, reportId = ""): Promise<string> {
  if (expression === null) return "the sum of its categories";
  return withNames(expression, await store.find(reportLines, "reportId", reportId));
}

/** It carries the whole layout, so a duplicate is what its author saw. */
export const createReport = defineCommand({
  name: "report.create",
  version: 1,
  permission: "reports.edit",
  title: "Create a report",
  input: z.object({
    id: idSchema,
    name: nameSchema,
    kind: z.enum(REPORT_KINDS),
    lines: z.array(lineSchema.extend({ categoryIds: z.array(idSchema).max(MAX_CATEGORIES) })).max(MAX_LINES),
  }),
  async run({ store }, { lines, ...report }) {
    const reportId = report.id;
    if (await store.get(reports, reportId)) return;
    checkStructure(lines);
    store.put(reports, { ...report, removed: false, editors: {} });
    for (const [index, { categoryIds, ...line }] of lines.entries()) {
      if (await store.get(reportLines, line.id)) throw new Refusal(`The line “${line.name}” exists already.`);
      store.put(reportLines, { ...line, reportId, position: index * POSITION_STEP, removed: false, editors: {} });
      for (const { id: categoryId } of await store.getMany(CATEGORY_TABLES[report.kind], categoryIds)) {
        const id = assignmentIdFor(reportId, categoryId);
        store.put(reportAssignments, { id, reportId, categoryId, lineId: line.id, setBy: null });
      }
    }
  },
  describe: async (_, { name }) => [`Report “${name}”`],
});

export const editReports = defineEditCommand({
  name: "report.edit",
  version: 1,
  permission: "reports.edit",
  title: "Change a report",
  table: reports,
  noun: "report",
  subject: (_, report) => `Report “${report.name}”`,
  fields: { name: { label: "name", schema: nameSchema }, removed: removedField },
});

export const addReportLine = defineCommand({
  name: "reportLine.add",
  version: 1,
  permission: "reports.edit",
  title: "Add a line to a report",
  input: lineSchema.extend({ reportId: idSchema, position: positionSchema }),
  async run({ store }, line) {
    if (!(await store.get(reportLines, line.id))) await saveLine(store, { ...line, removed: false, editors: {} });
  },
  describe: async (store, { name, expression, reportId }) => [
    `Line “${name}”: ${await sayExpression(store, expression, reportId)}`,
  ],
});

export const editReportLines = defineEditCommand({
  name: "reportLine.edit",
  version: 1,
  permission: "reports.edit",
  title: "Change a line of a report",
  table: reportLines,
  noun: "line",
  subject: async (store, line) => `Line “${line.name}” of “${(await store.get(reports, line.reportId))?.name}”`,
  fields: {
    name: { label: "name", schema: nameSchema },
    position: {
      label: "place",
      schema: positionSchema,
      show: (store, position, line) => sayPlace(store, position, line),
    },
    expression: {
      label: "expression",
      schema: expressionSchema,
      show: (store, expression, line) => sayExpression(store, expression, line?.reportId),
    },
    format: { label: "format", schema: formatSchema, show: (_, format) => FORMAT_NAMES[format] },
    removed: removedField,
  },
  save: ({ store }, _, line) => saveLine(store, line),
});

async function sayPlace(store: ReadStore, position: number, line: ReportLine | undefined): Promise<string> {
  const all = await store.find(reportLines, "reportId", line?.reportId ?? "");
  return `row ${all.filter((each) => !each.removed && each.id !== line?.id && each.position < position).length + 1}`;
}

const assignmentSchema = z.object({
  reportId: idSchema,
  categoryId: idSchema,
  saw: idSchema.nullable(),
  lineId: idSchema.nullable(),
});

async function sayMove(
  store: ReadStore,
  { reportId, categoryId, lineId }: z.infer<typeof assignmentSchema>,
): Promise<string> {
  const report = await store.get(reports, reportId);
  const category = report && (await store.get(CATEGORY_TABLES[report.kind], categoryId));
  const line = await store.get(reportLines, lineId);
  return `“${category?.name ?? "a category"}” in ${line ? `the line “${line.name}”` : "no line"} of “${report?.name ?? "a report"}”`;
}

/** Conflicts go as for an edited field. It is no edit command only because its row may not exist yet. */
export const assignCategory = defineCommand({
  name: "report.assignCategory",
  version: 1,
  permission: "reports.edit",
  title: "Put a category in a line of a report",
  input: assignmentSchema,
  async run({ store, userId, reject }, input) {
    const { reportId, categoryId, saw, lineId } = input;
    const report = await liveReport(store, reportId);
    await mustGet(store, CATEGORY_TABLES[report.kind], categoryId, "category");
    const id = assignmentIdFor(reportId, categoryId);
    const current = await store.get(reportAssignments, id);
    if (current?.lineId === lineId) return;
    if (current?.setBy && current.setBy !== userId && current.lineId !== saw) {
      const deed = `put ${await sayMove(store, { ...input, lineId: current.lineId })}`;
      const entered = `Put ${await sayMove(store, input)}`;
      return reject(
        await conflictWith(store, current.setBy, { deed, entered, useMine: { ...input, saw: current.lineId } }),
      );
    }
    const line = lineId === null ? null : await mustGet(store, reportLines, lineId, "line");
    if (line && (line.reportId !== reportId || line.removed || line.expression !== null)) {
      throw new Refusal(`“${line.name}” is not a line of this report that sums categories.`);
    }
    store.put(reportAssignments, { id, reportId, categoryId, lineId, setBy: userId });
  },
  describe: async (store, input) => [`Put ${await sayMove(store, input)}`],
});
