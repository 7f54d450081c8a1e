import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Permission } from "#shared/access/policy.ts";
import type { Id } from "#shared/values/id.ts";
import { useMay } from "../app/workspace-context.ts";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import type { Undoable } from "../undo/undoable.ts";
import { useUndoable, useUndoableSave } from "../undo/use-undoable.ts";

interface Props {
  title: string;
  lead: string;
  permission: Permission;
  rules: readonly { id: Id; condition: string; category: string | undefined; removal(): Undoable }[];
  adding: { label: string; lead: string; look?: "primary"; change(field: (name: string) => string): Undoable };
  /** The inputs for a new rule. */
  children: ReactNode;
}

export function RuleList({ title, lead, permission, rules, adding, children }: Props): ReactNode {
  const save = useUndoableSave();
  const act = useUndoable();
  const mayEdit = useMay(permission);
  const [isAdding, setAdding] = useState(false);
  const addButton = (
    <Button look={adding.look} icon={Plus} onClick={() => setAdding(true)}>
      {adding.label}
    </Button>
  );
  return (
    <Part title={title} lead={lead} actions={mayEdit && addButton}>
      <ul className="card card-list">
        {rules.map(({ id, condition, category, removal }) => (
          <li key={id}>
            <span className="two-lines">
              <strong>{condition}</strong>
              <small>Always {category}</small>
            </span>
            {mayEdit && (
              <Button look="quiet" onClick={() => act(removal(), "The rule is removed.")}>
                Remove
              </Button>
            )}
          </li>
        ))}
      </ul>
      {isAdding && (
        <FormDialog
          title={adding.label}
          lead={adding.lead}
          action="Add"
          onSubmit={async (field) => save(adding.change(field), "A rule is added.", { quiet: true })}
          onClose={() => setAdding(false)}
        >
          {children}
        </FormDialog>
      )}
    </Part>
  );
}
