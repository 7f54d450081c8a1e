import type { ReactNode } from "react";
import { createCategory, editCategories } from "#shared/categories/commands.ts";
import { type Category, categories as table } from "#shared/categories/tables.ts";
import { DIRECTION_NAMES, DIRECTIONS, directionField } from "#shared/invoices/direction.ts";
import { codeColumn } from "../settings/code-column.tsx";
import { MasterData } from "../settings/master-data.tsx";
import { step } from "../sync/step.ts";
import { Field, SelectField } from "../ui/field.tsx";
import { useCategories } from "./use-categories.ts";

const directionOptions = DIRECTIONS.map((direction) => (
  <option key={direction} value={direction}>
    {DIRECTION_NAMES[direction]}
  </option>
));

export function CategorySettings(): ReactNode {
  const rows = useCategories();
  return (
    <MasterData<Category>
      title="Categories"
      lead="What invoice lines are booked to. An archived one stays on its lines, but is no longer offered."
      noun="category"
      rows={rows}
      edit={editCategories}
      columns={[
        codeColumn(),
        {
          name: "Direction",
          className: "master-data-medium",
          cell: (row, save) => (
            <select
              className="input inline-field"
              aria-label={`Direction of ${row.name}`}
              value={row.direction}
              onChange={(event) => save(row, "direction", directionField.schema.parse(event.target.value))}
            >
              {directionOptions}
            </select>
          ),
        },
      ]}
      newFields={
        <>
          <Field label="Code" name="code" help="Optional: its number in your chart of accounts." autoComplete="off" />
          <SelectField label="Direction" name="direction">
            {directionOptions}
          </SelectField>
        </>
      }
      table={table}
      create={(named, field) =>
        step(createCategory, {
          ...named,
          code: field("code").trim() || null,
          direction: directionField.schema.parse(field("direction")),
        })
      }
    />
  );
}
