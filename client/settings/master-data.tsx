import "../ui/table.css";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Command } from "#shared/commands/command.ts";
import type { NamedRow } from "#shared/commands/named-rows.ts";
import { fold } from "#shared/values/fold.ts";
import type { Id } from "#shared/values/id.ts";
import { useMay } from "../app/workspace-context.ts";
import { type Step, step, useCommands } from "../sync/use-commands.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Field, InlineField, SearchField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import { useUndoable } from "../undo/use-undoable.ts";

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
  rows: readonly Shape[] | undefined;
  edit: Command<{ edits: { id: Id }[] }>;
  columns: MasterColumn<Shape>[];
  /** The inputs for a new row, besides its name. */
  newFields?: ReactNode;
  /** Absent where rows are not added by hand. */
  create?(name: string, field: (name: string) => string): Step;
}

/** Categories, partners and entities are all kept this way: edited in place, added in a dialog, archived and never deleted. */
export function MasterData<Shape extends NamedRow>(props: Props<Shape>): ReactNode {
  const { title, lead, noun, rows = [], columns } = props;
  const { save } = useCommands();
  const act = useUndoable();
  const mayEdit = useMay("masterData.edit");
  const [search, setSearch] = useState("");
  const [isAdding, setAdding] = useState(false);

  function checkNameIsFree(name: string, id?: Id): void {
    const rival = rows.find((row) => row.id !== id && fold(row.name) === fold(name));
    if (rival) throw new Error(`“${rival.name}” already exists${rival.archived ? " and is archived" : ""}.`);
  }

  const saveField: SaveField<Shape> = (seen, field, value) => {
    const set = (saw: unknown, to: unknown) => (): Step[] => {
      if (field === "name") checkNameIsFree(String(to), seen.id);
      const edit = { id: seen.id, field, saw, value: to };
      return [step(props.edit, { edits: [edit] })];
    };
    const isArchiving = field === "archived";
    const words = `“${seen.name}” is ${isArchiving ? (value ? "archived" : "restored") : "changed"}.`;
    return act({ forth: set(seen[field], value), back: set(value, seen[field]) }, words, { quiet: !isArchiving });
  };

  async function add(field: (name: string) => string): Promise<void> {
    checkNameIsFree(field("name"));
    if (props.create) await save([props.create(field("name"), field)]);
  }

  useActions([{ name: `Add ${noun}`, icon: Plus, run: mayEdit && props.create && (() => setAdding(true)) }]);

  const found = rows
    .filter((row) => fold(row.name).includes(fold(search)))
    .sort((a, b) => Number(a.archived) - Number(b.archived));
  const actions = (
    <>
      <SearchField label={`Search ${title.toLowerCase()}`} value={search} onChange={setSearch} />
      {mayEdit && props.create && (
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
