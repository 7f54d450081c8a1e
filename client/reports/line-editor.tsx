import { ArrowDown, ArrowUp, Plus, Trash2, X } from "lucide-react";
import type { ReactNode } from "react";
import { editOf } from "#shared/commands/edit-command.ts";
import { editReportLines } from "#shared/reports/commands.ts";
import { withNames } from "#shared/reports/expression.ts";
import { linesByCategory } from "#shared/reports/figures.ts";
import { editsToMove } from "#shared/reports/order.ts";
import { checkStructure } from "#shared/reports/structure.ts";
import type { ReportLine } from "#shared/reports/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { Button } from "../ui/button.tsx";
import { InlineField } from "../ui/field.tsx";
import { Picker } from "../ui/picker.tsx";
import { editing, type Undoable } from "../undo/undoable.ts";
import { useUndoable } from "../undo/use-undoable.ts";
import { checkNameIsFree } from "./line-dialog.tsx";
import type { OpenReport } from "./use-report.ts";

interface Props {
  open: OpenReport;
  line: ReportLine;
  onAssign(categoryId: Id, lineId: Id | null): void;
  onEdit(): void;
}

/** What `check` throws is shown, and nothing is saved. */
function checkedBy(check: () => void, { forth, back }: Undoable): Undoable {
  return {
    forth() {
      check();
      return forth();
    },
    back,
  };
}

function Categories({ open, line, onAssign }: Omit<Props, "onEdit">): ReactNode {
  const lineOf = linesByCategory(open);
  const own = open.categories.filter(({ id }) => lineOf.get(id) === line.id);
  const choices = open.categories
    .filter((category) => !own.includes(category))
    .sort((a, b) => Number(a.archived || lineOf.has(a.id)) - Number(b.archived || lineOf.has(b.id)))
    .map(({ id, name, archived }) => {
      const holder = open.lines.find((each) => each.id === lineOf.get(id));
      return { value: id, label: name, hint: holder ? `in ${holder.name}` : archived ? "archived" : undefined };
    });
  return (
    <div className="row chips">
      {own.map(({ id, name }) => (
        <span key={id} className="badge chip">
          <span className="clipped">{name}</span>
          <button type="button" aria-label={`Take ${name} out of ${line.name}`} onClick={() => onAssign(id, null)}>
            <X />
          </button>
        </span>
      ))}
      <Picker label="Add a category" choices={choices} onPick={(id) => onAssign(id, line.id)}>
        <Button look="quiet" icon={Plus} aria-label={`Add a category to ${line.name}`} title="Add a category">
          {own.length === 0 && "Add a category"}
        </Button>
      </Picker>
    </div>
  );
}

export function LineEditor({ open, line, onAssign, onEdit }: Props): ReactNode {
  const { lines } = open;
  const act = useUndoable();
  const index = lines.indexOf(line);

  function rename(name: string, seen: ReportLine): Promise<boolean> {
    const change = editing(editReportLines, [editOf(seen, "name", name)]);
    return act(
      checkedBy(() => checkNameIsFree(lines, name, line.id), change),
      `Renamed the line “${seen.name}”.`,
      { quiet: true },
    );
  }

  const moveBy = (by: number) => () =>
    act(editing(editReportLines, editsToMove(lines, line, index + by)), `Moved the line “${line.name}”.`, {
      quiet: true,
    });

  function remove(): Promise<boolean> {
    const change = editing(editReportLines, [editOf(line, "removed", true)]);
    const check = (): void => void checkStructure(lines.with(index, { ...line, removed: true }));
    return act(checkedBy(check, change), `Deleted the line “${line.name}”.`);
  }

  return (
    <li data-calculated={line.expression !== null}>
      <InlineField label={`Name of ${line.name}`} subject={line} value={line.name} onSave={rename} />
      {line.expression === null ? (
        <Categories open={open} line={line} onAssign={onAssign} />
      ) : (
        <button type="button" className="expression written" title="Change the calculation" onClick={onEdit}>
          = {withNames(line.expression, lines)}
        </button>
      )}
      <div className="line-editor-actions">
        <Button
          look="quiet"
          icon={ArrowUp}
          aria-label={`Move ${line.name} up`}
          disabled={index === 0}
          onClick={moveBy(-1)}
        />
        <Button
          look="quiet"
          icon={ArrowDown}
          aria-label={`Move ${line.name} down`}
          disabled={index === lines.length - 1}
          onClick={moveBy(1)}
        />
        <Button look="quiet" icon={Trash2} aria-label={`Delete ${line.name}`} onClick={remove} />
      </div>
    </li>
  );
}
