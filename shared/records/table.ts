import type { Partition } from "../access/policy.ts";
import type { Id, UserId } from "../values/id.ts";

export interface Column<Value = unknown> {
  kind: "text" | "integer" | "flag" | "json";
  /** Never set: it carries the column's type. */
  value?: Value;
}

export const text = <Value extends string | null = string>(): Column<NoInfer<Value>> => ({ kind: "text" });
export const integer = <Value extends number | null = number>(): Column<NoInfer<Value>> => ({ kind: "integer" });
export const flag = (): Column<boolean> => ({ kind: "flag" });
export const json = <Value extends object>(): Column<Value> => ({ kind: "json" });

/** Per field, the person who last set it. A field that is absent holds what was read or created. */
export type Editors = Readonly<Record<string, UserId>>;

export interface Row {
  readonly id: Id;
}

export interface Table<Shape extends Row = Row, Name extends string = string> {
  name: Name;
  partition: Partition;
  columns: Record<string, Column>;
  /** Never set: it carries the rows' type. */
  row?: Shape;
}

export type RowOf<Of> = Of extends Table<infer Shape> ? Shape : never;

type Values<Columns> = { readonly [Name in keyof Columns]: Columns[Name] extends Column<infer Value> ? Value : never };

/** Every table is keyed by workspace and `id`, so an id from another workspace is simply missing. */
export function defineTable<const Name extends string, Columns extends Record<string, Column>>(definition: {
  name: Name;
  partition: Partition;
  columns: Columns;
}): Table<Row & Values<Columns>, Name> {
  return { ...definition, columns: { id: text(), ...definition.columns } };
}

export function isSameValue(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function cellOf(row: Row, column: string): unknown {
  return Reflect.get(row, column);
}
