import { addReportLine, assignCategory, createReport, editReportLines, editReports } from "#shared/reports/commands.ts";
import { newId } from "#shared/values/id.ts";
import { categoryId } from "#tests/support/examples.ts";
import { command, edit, type Feature } from "../feature.ts";
import { MEMBERS, READERS } from "../people.ts";

const line = (name: string) => ({ id: newId(), name, expression: null, format: "amount" as const });

export const REPORTS: Feature = {
  async furnish({ run }) {
    const [id, costs] = [newId(), line("Costs")];
    const lines = [{ ...costs, categoryIds: [categoryId("Rent")] }];
    await run("clientMember", createReport, { id, name: "Overheads", kind: "invoice", lines });
    return { report: id, reportLine: costs.id };
  },
  permissions: { "reports.edit": MEMBERS },
  tables: { reports: READERS, reportLines: READERS, reportAssignments: READERS },
  commands: [
    command(createReport, MEMBERS, { id: newId(), name: "Till", kind: "cash", lines: [] }),
    command(editReports, MEMBERS, (ids) => edit(ids.report, "name", "Overheads", "Fixed costs")),
    command(addReportLine, MEMBERS, (ids) => ({ ...line("Travel"), reportId: ids.report, position: 1 })),
    command(editReportLines, MEMBERS, (ids) => edit(ids.reportLine, "name", "Costs", "Premises")),
    command(assignCategory, MEMBERS, (ids) => ({
      reportId: ids.report,
      categoryId: ids.category,
      saw: null,
      lineId: ids.reportLine,
    })),
  ],
};
