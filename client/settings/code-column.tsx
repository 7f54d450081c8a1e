import type { NamedRow } from "#shared/commands/named-rows.ts";
import { InlineField } from "../ui/field.tsx";
import type { MasterColumn } from "./master-data.tsx";

export function codeColumn<Shape extends NamedRow & { code: string | null }>(): MasterColumn<Shape> {
  return {
    name: "Code",
    className: "master-data-short",
    cell: (row, save) => (
      <InlineField
        label={`Code of ${row.name}`}
        subject={row}
        value={row.code ?? ""}
        onSave={(code, seen) => save(seen, "code", code.trim() || null)}
      />
    ),
  };
}
