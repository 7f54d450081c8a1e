import { Plus, Sigma } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useSearch } from "wouter";
import { assignCategory } from "#shared/reports/commands.ts";
import { linesByCategory } from "#shared/reports/figures.ts";
import type { Id } from "#shared/values/id.ts";
import { step } from "../sync/step.ts";
import { Button } from "../ui/button.tsx";
import { BackLink, Column, Page, Part } from "../ui/page.tsx";
import { Picker } from "../ui/picker.tsx";
import { swapping } from "../undo/undoable.ts";
import { useUndoable } from "../undo/use-undoable.ts";
import { LineDialog, type LineToEdit } from "./line-dialog.tsx";
import { LineEditor } from "./line-editor.tsx";
import type { OpenReport } from "./use-report.ts";

export function EditorPage({ open }: { open: OpenReport }): ReactNode {
  const { report, lines, categories } = open;
  const act = useUndoable();
  const search = useSearch();
  const [editing, setEditing] = useState<LineToEdit | null>(null);
  const reportPath = `/reports/${report.id}${search && "?"}${search}`;

  const lineOf = linesByCategory(open);

  function assign(categoryId: Id, to: Id | null): void {
    const before = open.assignments.find((each) => each.categoryId === categoryId)?.lineId ?? null;
    const move = swapping(before, to, (saw, lineId) =>
      step(assignCategory, { reportId: report.id, categoryId, saw, lineId }),
    );
    void act(move, `Moved the category “${categories.find(({ id }) => id === categoryId)?.name}”.`, { quiet: true });
  }

  const unassigned = categories.filter(({ id, archived }) => !lineOf.has(id) && !archived);
  const sums = lines.filter((line) => line.expression === null).map(({ id, name }) => ({ value: id, label: name }));
  const additions = (
    <div className="row">
      <Button icon={Plus} onClick={() => setEditing("sum")}>
        Add a line
      </Button>
      <Button icon={Sigma} onClick={() => setEditing("calculation")}>
        Add a calculation
      </Button>
    </div>
  );
  const done = (
    <Link href={reportPath} className="button primary">
      Done
    </Link>
  );

  return (
    <Page title={`Edit ${report.name}`} before={<BackLink to={reportPath} label="Back to the report" />} actions={done}>
      <Column>
        <Part
          title="Lines"
          lead="A line sums categories, or is calculated from other lines. Each change is saved."
          actions={additions}
        >
          <ul className="card card-list line-editors">
            {lines.map((line) => (
              <LineEditor key={line.id} open={open} line={line} onAssign={assign} onEdit={() => setEditing(line)} />
            ))}
          </ul>
        </Part>
        {unassigned.length > 0 && (
          <Part title="Categories in no line" lead="Their amounts are listed below the report's lines.">
            <div className="row chips">
              {unassigned.map(({ id, name }) => (
                <Picker key={id} label={`Line for ${name}`} choices={sums} onPick={(lineId) => assign(id, lineId)}>
                  <button type="button" className="badge chip" disabled={sums.length === 0}>
                    <span className="clipped">{name}</span>
                  </button>
                </Picker>
              ))}
            </div>
          </Part>
        )}
      </Column>
      {editing && <LineDialog open={open} line={editing} onClose={() => setEditing(null)} />}
    </Page>
  );
}
