import { type Edit, editOf } from "../commands/edit-command.ts";
import type { ReportLine } from "./tables.ts";

/** With room between positions, a move changes one row and leaves other people's moves alone. */
export const POSITION_STEP = 2 ** 20;

/** Without the removed ones. */
export function inOrder(lines: readonly ReportLine[]): ReportLine[] {
  return lines.filter((line) => !line.removed).sort((a, b) => a.position - b.position || (a.id < b.id ? -1 : 1));
}

export function editsToMove(
  ordered: readonly ReportLine[],
  line: ReportLine,
  index: number,
): Edit<ReportLine, "position">[] {
  const others = ordered.filter(({ id }) => id !== line.id);
  const before = others[index - 1]?.position ?? (others[0]?.position ?? 0) - 2 * POSITION_STEP;
  const after = others[index]?.position ?? before + 2 * POSITION_STEP;
  if (after - before > 1) return [editOf(line, "position", Math.floor((before + after) / 2))];
  return others.toSpliced(index, 0, line).map((each, place) => editOf(each, "position", place * POSITION_STEP));
}
