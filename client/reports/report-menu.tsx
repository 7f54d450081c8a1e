import { Copy, Ellipsis, TextCursorInput, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { editOf } from "#shared/commands/edit-command.ts";
import { createReport, editReports } from "#shared/reports/commands.ts";
import { duplicateOf } from "#shared/reports/duplicate.ts";
import type { Report } from "#shared/reports/tables.ts";
import { newId } from "#shared/values/id.ts";
import { editSteps, step, useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Menu } from "../ui/menu.tsx";
import { toast } from "../ui/toasts.tsx";
import type { OpenReport } from "./use-report.ts";

export function ReportMenu({ open }: { open: OpenReport }): ReactNode {
  const { report } = open;
  const { save, attempt } = useCommands();
  const [, navigate] = useLocation();
  const [renaming, setRenaming] = useState<Report | null>(null);

  async function duplicate(): Promise<void> {
    const id = newId();
    if (await attempt(() => [step(createReport, duplicateOf(open, id))])) navigate(`/reports/${id}`);
  }

  const setRemoved = (value: boolean): Promise<boolean> =>
    attempt(() => editSteps(editReports, [{ id: report.id, field: "removed", saw: !value, value }]));

  async function remove(): Promise<void> {
    if (!(await setRemoved(true))) return;
    navigate("/reports");
    toast(`Deleted “${report.name}”.`, { undo: () => setRemoved(false) });
  }

  const items = [
    { label: "Rename", icon: TextCursorInput, onSelect: () => setRenaming(report) },
    { label: "Duplicate", icon: Copy, onSelect: duplicate },
    { label: "Delete", icon: Trash2, onSelect: remove },
  ];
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
          onSubmit={async (field) => save(editSteps(editReports, [editOf(renaming, "name", field("name"))]))}
          onClose={() => setRenaming(null)}
        >
          <Field label="Name" name="name" defaultValue={renaming.name} required autoComplete="off" />
        </FormDialog>
      )}
    </>
  );
}
