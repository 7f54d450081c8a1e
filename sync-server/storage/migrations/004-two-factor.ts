import { statementsOf } from "#shared/records/migrate.ts";

export const twoFactor = statementsOf(`
  alter table firms add column "twoFactorSince" text;

  create table authenticators (
    "userId" text primary key references users, id text not null, "sealedSecret" text not null,
    "lastStep" integer not null, "createdAt" text not null
  );

  create table "authenticatorDrafts" (
    "userId" text primary key references users, "sessionId" text not null, "sealedSecret" text not null,
    "expiresAt" text not null
  );

  create table "recoveryCodes" (
    "userId" text not null references users, "codeHash" text not null, primary key ("userId", "codeHash")
  );
`);
