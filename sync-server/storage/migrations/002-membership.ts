import { statementsOf } from "#shared/records/migrate.ts";

export const membership = statementsOf(`
  alter table sessions add column "seenAt" text not null default '';
  update sessions set "seenAt" = "createdAt";

  create table invitations (
    id text primary key, "tokenHash" text not null unique, "firmId" text not null references firms,
    "workspaceId" text references workspaces, email text not null, name text, role text not null, message text not null,
    "invitedBy" text not null references users, "createdAt" text not null, "expiresAt" text not null, state text not null
  );
  create index "invitationsByFirm" on invitations ("firmId", state);

  create table "joinRequests" (
    id text primary key, "workspaceId" text not null references workspaces, "userId" text not null references users,
    "createdAt" text not null, state text not null, "decidedBy" text references users, reason text
  );
  create unique index "openJoinRequests" on "joinRequests" ("workspaceId", "userId") where state = 'open';

  create table "passwordResets" (
    id text primary key, "tokenHash" text not null unique, "userId" text not null references users,
    "expiresAt" text not null
  );
`);
