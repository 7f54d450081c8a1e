import type { InputOf } from "#shared/commands/command.ts";
import { type Edit, editOf } from "#shared/commands/edit-command.ts";
import { addReportLine, createReport, editReportLines, editReports } from "#shared/reports/commands.ts";
import type { Id } from "#shared/values/id.ts";
import { step } from "../sync/step.ts";
import { adding, editing, type Undoable } from "../undo/undoable.ts";

const removing = (id: Id): Edit<{ removed: boolean }, "removed"> => editOf({ id, removed: false }, "removed", true);

export function reportAddition(report: InputOf<typeof createReport>): Undoable {
  return adding(() => step(createReport, report), editing(editReports, [removing(report.id)]));
}

export function reportLineAddition(line: InputOf<typeof addReportLine>): Undoable {
  return adding(() => step(addReportLine, line), editing(editReportLines, [removing(line.id)]));
}
