/** No foreign keys and no unique names: commands keep those rules, and a snapshot fills tables in any order. */
export function table(name: string, columns: string): string {
  return `create table "${name}" ("workspaceId" text not null, id text not null, ${columns}, primary key ("workspaceId", id))`;
}

/** SQLite adds one column at a time. */
export function addColumns(name: string, columns: readonly string[]): string {
  return columns.map((column) => `alter table "${name}" add column ${column}`).join(";");
}
