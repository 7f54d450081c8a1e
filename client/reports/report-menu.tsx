import { Copy, Ellipsis, TextCursorInput, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { editOf } from "#shared/commands/edit-command.ts";
import { editReports } from "#shared/reports/commands.ts";
import { duplicateOf } from "#shared/reports/duplicate.ts";
import type { Report } from "#shared/reports/tables.ts";
import { newId } from "#shared/values/id.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Menu } from "../ui/menu.tsx";
import { editing } from "../undo/undoable.ts";
import { useUndoable, useUndoableSave } from "../undo/use-undoable.ts";
import { reportAddition } from "./additions.ts";
import type { OpenReport } from "./use-report.ts";

export function ReportMenu({ open }: { open: OpenReport }): ReactNode {
  const { report } = open;
  const save = useUndoableSave();
  const act = useUndoable();
  const [, navigate] = useLocation();
  const [renaming, setRenaming] = useState<Report | null>(null);

  async function duplicate(): Promise<void> {
    const id = newId();
    if (await act(reportAddition(duplicateOf(open, id)), `Duplicated “${report.name}”.`, { quiet: true }))
      navigate(`/reports/${id}`);
  }

  async function remove(): Promise<void> {
    if (await act(editing(editReports, [editOf(report, "removed", true)]), `Deleted “${report.name}”.`))
      navigate("/reports");
  }

  async function rename(seen: Report, name: string): Promise<void> {
    await save(editing(editReports, [editOf(seen, "name", name)]), `Renamed “${seen.name}”.`);
  }

  const items = [
    { label: "Rename", icon: TextCursorInput, onSelect: () => setRenaming(report) },
    { label: "Duplicate", icon: Copy, onSelect: duplicate },
    { label: "Delete", icon: Trash2, onSelect: remove },
  ];
  useActions(items.map(({ label, icon, onSelect }) => ({ name: `${label} the report`, icon, run: onSelect })));
  return (
    <>
      <Menu items={items}>
        <Button icon={Ellipsis} aria-label="More actions" title="More actions" />
      </Menu>
      {renaming && (
        <FormDialog
          title="Rename the report"
          lead="Everyone in the workspace sees this name."
          action="Rename"
          onSubmit={(field) => rename(renaming, field("name"))}
          onClose={() => setRenaming(null)}
        >
          <Field label="Name" name="name" defaultValue={renaming.name} required autoComplete="off" />
        </FormDialog>
      )}
    </>
  );
}
