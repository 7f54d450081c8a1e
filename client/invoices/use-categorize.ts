import type { Category } from "#shared/categories/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editLines } from "#shared/invoices/edit.ts";
import type { Line } from "#shared/invoices/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { toast } from "../ui/toasts.tsx";
import { editing } from "../undo/undoable.ts";
import { useUndoable } from "../undo/use-undoable.ts";

export type Categorize = (lines: readonly Pick<Line, "id" | "categoryId">[], categoryId: Id | null) => Promise<void>;

export function useCategorize(categories: readonly Category[]): Categorize {
  const act = useUndoable();
  return async (lines, categoryId) => {
    if (lines.length === 0) return toast("There are no lines to categorize.");
    const edits = lines.map((line) => editOf(line, "categoryId", categoryId));
    const name = categories.find(({ id }) => id === categoryId)?.name;
    const words = `${count(lines.length, "line")} ${name ? `set to ${name}` : "left without a category"}.`;
    await act(editing(editLines, edits), words);
  };
}
