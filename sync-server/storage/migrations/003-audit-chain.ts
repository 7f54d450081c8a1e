import { statementsOf } from "#shared/records/migrate.ts";

export const auditChain = statementsOf(`
  alter table workspaces add column "auditHead" bigint not null default 0;
  alter table workspaces add column "auditHash" text not null default '';
`);
