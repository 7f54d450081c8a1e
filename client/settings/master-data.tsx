import "../ui/table.css";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Command } from "#shared/commands/command.ts";
import { idForName, type NamedRow } from "#shared/commands/named-rows.ts";
import type { Table } from "#shared/records/table.ts";
import { fold } from "#shared/values/fold.ts";
import type { Id } from "#shared/values/id.ts";
import { useMay } from "../app/workspace-context.ts";
import { type Step, step } from "../sync/step.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Field, InlineField, SearchField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import { adding, swapping, type Undoable } from "../undo/undoable.ts";
import { useUndoable, useUndoableSave } from "../undo/use-undoable.ts";

const MOST_SHOWN = 200;

export type SaveField<Shape> = <Name extends keyof Shape & string>(
  seen: Shape,
  field: Name,
  value: Shape[Name],
) => Promise<boolean>;

export interface MasterColumn<Shape> {
  name: string;
  className?: string;
  cell(row: Shape, save: SaveField<Shape>): ReactNode;
}

interface Props<Shape> {
  title: string;
  lead: string;
  noun: string;
  table: Table;
  rows: readonly Shape[] | undefined;
  edit: Command<{ edits: { id: Id }[] }>;
  columns: MasterColumn<Shape>[];
  /** The inputs for a new row, besides its name. */
  newFields?: ReactNode;
  /** Absent where rows are not added by hand. */
  create?(named: Pick<NamedRow, "id" | "name">, field: (name: string) => string): Step;
}

/** Categories, partners and entities are all kept this way: edited in place, added in a dialog, archived and never deleted. */
export function MasterData<Shape extends NamedRow>(props: Props<Shape>): ReactNode {
  const { title, lead, noun, rows = [], columns, create } = props;
  const save = useUndoableSave();
  const act = useUndoable();
  const mayEdit = useMay("masterData.edit");
  const [search, setSearch] = useState("");
  const [isAdding, setAdding] = useState(false);

  function checkNameIsFree(name: string, id?: Id): void {
    const rival = rows.find((row) => row.id !== id && fold(row.name) === fold(name));
    if (rival) throw new Error(`“${rival.name}” already exists${rival.archived ? " and is archived" : ""}.`);
  }

  const setting = (id: Id, field: string, before: unknown, after: unknown): Undoable =>
    swapping(before, after, (saw, value) => {
      if (field === "name") checkNameIsFree(String(value), id);
      const edit = { id, field, saw, value };
      return step(props.edit, { edits: [edit] });
    });

  const saveField: SaveField<Shape> = (seen, field, value) => {
    const isArchiving = field === "archived";
    const words = `“${seen.name}” is ${isArchiving ? (value ? "archived" : "restored") : "changed"}.`;
    return act(setting(seen.id, field, seen[field], value), words, { quiet: !isArchiving });
  };

  async function add(field: (name: string) => string): Promise<void> {
    if (!create) return;
    const name = field("name");
    checkNameIsFree(name);
    const id = idForName(props.table, name, rows);
    const addition = adding(() => create({ id, name }, field), setting(id, "archived", false, true));
    await save(addition, `“${name}” is added.`, { quiet: true });
  }

  useActions([{ name: `Add ${noun}`, icon: Plus, run: mayEdit && create && (() => setAdding(true)) }]);

  const found = rows
    .filter((row) => fold(row.name).includes(fold(search)))
    .sort((a, b) => Number(a.archived) - Number(b.archived));
  const actions = (
    <>
      <SearchField label={`Search ${title.toLowerCase()}`} value={search} onChange={setSearch} />
      {mayEdit && create && (
        <Button look="primary" icon={Plus} onClick={() => setAdding(true)}>
          Add {noun}
        </Button>
      )}
    </>
  );
  return (
    <Part title={title} lead={lead} actions={actions}>
      <fieldset className="card master-data" disabled={!mayEdit}>
        <table className="table" aria-label={title}>
          <thead>
            <tr>
              <th>Name</th>
              {columns.map(({ name, className }) => (
                <th key={name} className={className}>
                  {name}
                </th>
              ))}
              <th className="master-data-action">
                <span className="spoken">Archive or restore</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {found.slice(0, MOST_SHOWN).map((row) => (
              <tr key={row.id} className={row.archived ? "archived" : undefined}>
                <td>
                  <InlineField
                    label={`Name of ${row.name}`}
                    subject={row}
                    value={row.name}
                    onSave={(name, seen) => saveField(seen, "name", name)}
                  />
                </td>
                {columns.map(({ name, className, cell }) => (
                  <td key={name} className={className} data-label={name}>
                    {cell(row, saveField)}
                  </td>
                ))}
                <td className="to-right">
                  <Button
                    look="quiet"
                    aria-label={`${row.archived ? "Restore" : "Archive"} ${row.name}`}
                    onClick={() => saveField(row, "archived", !row.archived)}
                  >
                    {row.archived ? "Restore" : "Archive"}
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </fieldset>
      {props.rows && found.length === 0 && (
        <p className="muted">{search ? "Nothing matches." : `There are no ${title.toLowerCase()} yet.`}</p>
      )}
      {found.length > MOST_SHOWN && <p className="muted">Search to find the other {found.length - MOST_SHOWN}.</p>}
      {isAdding && (
        <FormDialog title={`Add ${noun}`} lead={lead} action="Add" onSubmit={add} onClose={() => setAdding(false)}>
          <Field label="Name" name="name" required autoComplete="off" />
          {props.newFields}
        </FormDialog>
      )}
    </Part>
  );
}
