import { statementsOf } from "#shared/records/migrate.ts";

export const accountsAndLog = statementsOf(`
  create table facts (name text primary key, value text not null);

  create table users (
    id text primary key, email text not null unique, name text not null, "passwordHash" text, "createdAt" text not null
  );
  create table sessions (
    id text primary key, "userId" text not null references users, device text not null,
    "createdAt" text not null, "expiresAt" text not null
  );
  create index "sessionsByUser" on sessions ("userId");
  create table attempts (key text primary key, count integer not null, "expiresAt" text not null);

  create table firms (id text primary key, name text not null, "createdAt" text not null);
  create table "firmMembers" (
    "firmId" text not null references firms, "userId" text not null references users, role text not null,
    primary key ("firmId", "userId")
  );
  create index "firmMembersByUser" on "firmMembers" ("userId");

  create table workspaces (
    id text primary key, "firmId" text not null references firms, name text not null, country text not null,
    currency text not null, "createdAt" text not null, epoch text not null, head bigint not null, "notesRevision" text
  );
  create index "workspacesByFirm" on workspaces ("firmId");

  create table log (
    "workspaceId" text not null references workspaces, seq bigint not null, mark text not null,
    "commandId" text not null, name text not null, "userId" text, "madeAt" text not null, "receivedAt" text not null,
    partitions text not null, chars integer not null, changes text not null,
    primary key ("workspaceId", seq)
  );
  create unique index "logByMark" on log ("workspaceId", mark);

  create table verdicts (
    "workspaceId" text not null, "userId" text not null references users, "commandId" text not null,
    name text not null, version integer not null, problems text not null, "receivedAt" text not null,
    primary key ("workspaceId", "userId", "commandId")
  );

  create table "noteUpdates" (
    "workspaceId" text not null references workspaces, seq bigint not null, "userId" text not null references users,
    "receivedAt" text not null, content bytea not null,
    primary key ("workspaceId", seq)
  );
  create table "noteCheckpoints" (
    "workspaceId" text primary key references workspaces, seq bigint not null, content bytea not null
  );

  create table jobs (
    id text primary key, kind text not null, payload text not null, attempts integer not null default 0,
    "dueAt" text not null
  );
  create index "jobsByDueTime" on jobs (kind, "dueAt");
`);
