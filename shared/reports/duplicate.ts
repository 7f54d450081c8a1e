import type { InputOf } from "../commands/command.ts";
import { deriveId, type Id } from "../values/id.ts";
import { cutToFit, MAX_NAME_CHARS } from "../values/text.ts";
import type { createReport } from "./commands.ts";
import { mapReferences } from "./expression.ts";
import type { Layout } from "./figures.ts";

export function duplicateOf({ report, lines, assignments }: Layout, id: Id): InputOf<typeof createReport> {
  const copied = (lineId: Id): Id => deriveId(id, lineId);
  return {
    id,
    name: cutToFit(`Copy of ${report.name}`, MAX_NAME_CHARS),
    kind: report.kind,
    lines: lines.map((line) => ({
      id: copied(line.id),
      name: line.name,
      format: line.format,
      expression: line.expression && mapReferences(line.expression, copied),
      categoryIds: assignments.filter(({ lineId }) => lineId === line.id).map(({ categoryId }) => categoryId),
    })),
  };
}
