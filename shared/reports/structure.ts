import { Refusal } from "../commands/command.ts";
import type { Id } from "../values/id.ts";
import { parseExpression, referencesIn } from "./expression.ts";
import type { ReportLine } from "./tables.ts";

/** It also bounds how deep lines can refer to each other. */
export const MAX_LINES = 100;

type Line = Pick<ReportLine, "id" | "name" | "expression"> & { removed?: boolean };

/** Throws a `Refusal` unless every one of a report's lines can be worked out. */
export function checkStructure(all: readonly Line[]): void {
  const lines = all.filter((line) => !line.removed);
  if (lines.length > MAX_LINES) throw new Refusal(`A report can have at most ${MAX_LINES} lines.`);
  const byId = new Map(all.map((line) => [line.id, line]));
  const sound = new Set<Id>();

  function visit(line: Line, path: readonly Line[]): void {
    if (sound.has(line.id)) return;
    if (path.includes(line)) {
      const circle = [...path.slice(path.indexOf(line)), line].map(({ name }) => `“${name}”`);
      throw new Refusal(`A line cannot depend on itself: ${circle.join(" → ")}.`);
    }
    if (line.expression !== null) parseExpression(line.expression);
    for (const id of referencesIn(line.expression)) {
      const used = byId.get(id);
      if (!used) throw new Refusal(`“${line.name}” uses a line that is not in this report.`);
      if (used.removed) throw new Refusal(`“${line.name}” cannot be worked out without the line “${used.name}”.`);
      visit(used, [...path, line]);
    }
    sound.add(line.id);
  }
  for (const line of lines) visit(line, []);
}
