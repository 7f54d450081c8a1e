import { type ReactNode, useState } from "react";
import { editOf } from "#shared/commands/edit-command.ts";
import { editReportLines } from "#shared/reports/commands.ts";
import { withNames } from "#shared/reports/expression.ts";
import { POSITION_STEP } from "#shared/reports/order.ts";
import { checkStructure } from "#shared/reports/structure.ts";
import { FORMAT_NAMES, LINE_FORMATS, type ReportLine } from "#shared/reports/tables.ts";
import { fold } from "#shared/values/fold.ts";
import { newId } from "#shared/values/id.ts";
import { Field, Options, SelectField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { editing } from "../undo/undoable.ts";
import { useUndoableSave } from "../undo/use-undoable.ts";
import { reportLineAddition } from "./additions.ts";
import { ExpressionField, readExpression } from "./expression-field.tsx";
import type { OpenReport } from "./use-report.ts";

/** A line as it was when its dialog opened, or the kind of a new one. */
export type LineToEdit = ReportLine | "sum" | "calculation";

/** An expression finds a line by its name. */
export function checkNameIsFree(lines: readonly ReportLine[], name: string, id: string): void {
  const rival = lines.find((line) => line.id !== id && fold(line.name) === fold(name));
  if (rival) throw new Error(`This report already has a line called “${rival.name}”.`);
}

export function LineDialog({
  open,
  line,
  onClose,
}: {
  open: OpenReport;
  line: LineToEdit;
  onClose(): void;
}): ReactNode {
  const { report, lines } = open;
  const save = useUndoableSave();
  const seen = typeof line === "string" ? undefined : line;
  const [id] = useState(seen?.id ?? newId());
  const [name, setName] = useState(seen?.name ?? "");
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed ?? withNames(seen?.expression ?? "", lines);
  const isCalculation = line !== "sum";
  // Untouched, it stays as it is stored, even if two of its lines have come to share a name.
  const { expression = null, error } =
    typed === null ? { expression: seen?.expression, error: undefined } : readExpression(typed, { id, name }, lines);

  async function submit(field: (name: string) => string): Promise<void> {
    if (name !== seen?.name) checkNameIsFree(lines, name, id);
    const format = LINE_FORMATS.find((each) => each === field("format")) ?? "amount";
    if (seen) {
      const edits = [
        editOf(seen, "name", name),
        editOf(seen, "expression", expression),
        editOf(seen, "format", format),
      ].filter(({ saw, value }) => saw !== value);
      if (edits.length > 0)
        await save(editing(editReportLines, edits), `Changed the line “${seen.name}”.`, { quiet: true });
      return;
    }
    checkStructure([...lines, { id, name, expression }]);
    const position = (lines.at(-1)?.position ?? 0) + POSITION_STEP;
    const addition = reportLineAddition({ id, reportId: report.id, name, position, expression, format });
    await save(addition, `Added the line “${name}”.`, { quiet: true });
  }

  return (
    <FormDialog
      title={seen ? "Change the calculation" : `Add a ${isCalculation ? "calculation" : "line"}`}
      lead={
        isCalculation
          ? "It is worked out from other lines, in each column."
          : "It sums the categories that you put in it."
      }
      action={seen ? "Save" : "Add"}
      isBlocked={isCalculation && expression === null}
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Name" value={name} onChange={(event) => setName(event.target.value)} required autoComplete="off" />
      {isCalculation && (
        <>
          <ExpressionField
            text={text}
            error={error}
            lines={lines.filter((each) => each.id !== id)}
            onChange={setTyped}
          />
          <SelectField label="Show as" name="format" defaultValue={seen?.format}>
            <Options choices={LINE_FORMATS.map((value) => ({ value, label: FORMAT_NAMES[value] }))} />
          </SelectField>
        </>
      )}
    </FormDialog>
  );
}
