import { cellOf } from "../records/table.ts";
import type { FieldValues, Invoice, Line } from "./tables.ts";

/** A person's first edit of a field keeps what was read, so that the field can go back to it. */
export function keepingAsRead<Shape extends Invoice | Line>(before: Shape, after: Shape, field: string): Shape {
  const read = cellOf(before, field) as FieldValues[string];
  const isFirst = after.editors[field] && !before.editors[field];
  return isFirst && read !== null ? { ...after, asRead: { ...after.asRead, [field]: read } } : after;
}
