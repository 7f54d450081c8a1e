/** No foreign keys and no unique names: commands keep those rules, and a snapshot fills tables in any order. */
export function table(name: string, columns: string): string {
  return `create table "${name}" ("workspaceId" text not null, id text not null, ${columns}, primary key ("workspaceId", id))`;
}
