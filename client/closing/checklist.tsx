import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addChecklistItem, removeChecklistItem, tickChecklistItem } from "#shared/closing/commands.ts";
import type { InputOf } from "#shared/commands/command.ts";
import type { Month } from "#shared/values/date.ts";
import { type Id, newId } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { formatMonth, formatTime } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import { reversed, swapping, type Undoable } from "../undo/undoable.ts";
import { useUndoable, useUndoableSave } from "../undo/use-undoable.ts";

function listing(item: InputOf<typeof addChecklistItem>): Undoable {
  return { forth: () => [step(addChecklistItem, item)], back: () => [step(removeChecklistItem, { id: item.id })] };
}

export function Checklist({ month, mayEdit }: { month: Month; mayEdit: boolean }): ReactNode {
  const save = useUndoableSave();
  const act = useUndoable();
  const [isAdding, setAdding] = useState(false);
  const items = useQuery(
    books
      .selectFrom("checklistItems")
      .leftJoin("ticks", (join) => join.onRef("ticks.itemId", "=", "checklistItems.id").on("ticks.month", "=", month))
      .leftJoin("members", "members.id", "ticks.tickedBy")
      .select(["checklistItems.id", "title", "checklistItems.month", "tickedAt", "name"])
      .where((eb) => eb.or([eb("checklistItems.month", "=", month), eb("checklistItems.month", "is", null)]))
      .where((eb) => eb.or([eb("removed", "=", false), eb("tickedAt", "is not", null)]))
      .orderBy("title"),
  );
  const tick = (itemId: Id, title: string, isDone: boolean): Promise<boolean> =>
    act(
      swapping(!isDone, isDone, (_, ticked) => step(tickChecklistItem, { itemId, month, ticked })),
      `“${title}” is ${isDone ? "ticked" : "unticked"}.`,
      { quiet: true },
    );
  useActions([{ name: "Add a checklist item", icon: Plus, run: mayEdit && (() => setAdding(true)) }]);
  const add = (
    <Button icon={Plus} onClick={() => setAdding(true)}>
      Add item
    </Button>
  );
  return (
    <Part
      title="Checklist"
      lead={items?.length === 0 ? "Add what you check by hand, for this month or for every month." : undefined}
      actions={mayEdit && add}
    >
      <ul className="card card-list">
        {items?.map(({ id, title, month: only, tickedAt, name }) => (
          <li key={id}>
            <label className="checklist-item">
              <input
                type="checkbox"
                checked={tickedAt !== null}
                disabled={!mayEdit}
                onChange={({ target }) => tick(id, title, target.checked)}
              />
              <span className="two-lines">
                <span>{title}</span>
                <small>
                  {tickedAt
                    ? `${name ?? "A former member"}, ${formatTime(tickedAt)}`
                    : only
                      ? "This month only"
                      : "Every month"}
                </small>
              </span>
            </label>
            {mayEdit && !tickedAt && (
              <Button
                look="quiet"
                icon={X}
                aria-label={`Remove ${title}`}
                onClick={() => act(reversed(listing({ id, title, month: only })), `“${title}” is removed.`)}
              />
            )}
          </li>
        ))}
      </ul>
      {isAdding && (
        <FormDialog
          title="Add a checklist item"
          lead="Ticking it records who did, and when."
          action="Add"
          onSubmit={async (field) =>
            save(
              listing({ id: newId(), title: field("title"), month: field("once") ? month : null }),
              `“${field("title")}” is added.`,
              { quiet: true },
            )
          }
          onClose={() => setAdding(false)}
        >
          <Field label="What to check" name="title" autoComplete="off" required />
          <label className="row">
            <input type="checkbox" name="once" />
            Only for {formatMonth(month)}
          </label>
        </FormDialog>
      )}
    </Part>
  );
}
