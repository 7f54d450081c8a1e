import { cashCategories } from "#shared/bank/tables.ts";
import { categories } from "#shared/categories/tables.ts";
import { addReportLine, assignCategory, createReport, editReportLines, editReports } from "#shared/reports/commands.ts";
import {
  assignmentIdFor,
  LINE_FORMATS,
  REPORT_KINDS,
  reportAssignments,
  reportLines,
  reports,
} from "#shared/reports/tables.ts";
import { newId } from "#shared/values/id.ts";
import { MEMBERS } from "../checks/rights.ts";
import { editGenerator, type Generator, generator, type Scene } from "./generator.ts";

const newLine = ({ word }: Scene) => ({ id: newId(), name: word(), expression: null, format: "amount" as const });

async function expression({ dice, pick }: Scene) {
  const used = await pick(reportLines);
  return used && dice.chance(60) ? `[${used.id}] * ${dice.between(1, 9)}` : null;
}

export const REPORTS: Generator[] = [
  generator(createReport, {
    by: MEMBERS,
    weight: 1,
    async make(scene) {
      const lines = [{ ...newLine(scene), categoryIds: [] }];
      return { input: { id: newId(), name: scene.word(), kind: scene.dice.pick(REPORT_KINDS), lines } };
    },
    wishes: async (store, { id, name }) => [(await store.get(reports, id))?.name === name],
  }),
  editGenerator(editReports, reports, {
    by: MEMBERS,
    weight: 1,
    values: async ({ dice, word }) => ({ name: word(), removed: dice.chance(20) }),
  }),
  generator(addReportLine, {
    by: MEMBERS,
    weight: 1,
    async make(scene) {
      const report = await scene.pick(reports);
      return report && { input: { ...newLine(scene), reportId: report.id, position: scene.dice.between(0, 9) } };
    },
    wishes: async (store, { id, name }) => [(await store.get(reportLines, id))?.name === name],
  }),
  editGenerator(editReportLines, reportLines, {
    by: MEMBERS,
    weight: 2,
    values: async (scene) => ({
      name: scene.word(),
      position: scene.dice.between(0, 9),
      expression: await expression(scene),
      format: scene.dice.pick(LINE_FORMATS),
      removed: scene.dice.chance(20),
    }),
  }),
  generator(assignCategory, {
    by: MEMBERS,
    weight: 2,
    async make({ dice, pick, store }) {
      const line = await pick(reportLines, (each) => each.expression === null);
      const report = line && (await store.get(reports, line.reportId));
      const category = report?.kind === "cash" ? await pick(cashCategories) : await pick(categories);
      if (!line || !report || !category) return undefined;
      const saw = (await store.get(reportAssignments, assignmentIdFor(report.id, category.id)))?.lineId ?? null;
      return { input: { reportId: report.id, categoryId: category.id, saw, lineId: dice.chance(80) ? line.id : null } };
    },
    wishes: async (store, { reportId, categoryId, lineId }) => [
      (await store.get(reportAssignments, assignmentIdFor(reportId, categoryId)))?.lineId === lineId,
    ],
  }),
];
