import type { Generated, Kysely } from "kysely";
import type { FirmRole } from "#shared/access/roles.ts";
import type { InvitedRole } from "#shared/api/invitations.ts";
import type { Currency } from "#shared/money/amount.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import type { CommandId, FirmId, Id, UserId, WorkspaceId } from "#shared/values/id.ts";

/** An ISO 8601 time in UTC, which sorts as text. */
type Time = string;

/** The tables that never leave the server. */
interface ServerTables {
  users: { id: UserId; email: string; name: string; passwordHash: string | null; createdAt: Time };
  /** `id` is a hash of the cookie's token. */
  sessions: { id: string; userId: UserId; device: string; createdAt: Time; seenAt: Time; expiresAt: Time };
  passwordResets: { id: Id; tokenHash: string; userId: UserId; expiresAt: Time };
  attempts: { key: string; count: number; expiresAt: Time };
  /** A code is accepted only for a step after `lastStep`, so none works twice. */
  authenticators: { userId: UserId; id: Id; sealedSecret: string; lastStep: number; createdAt: Time };
  /** An app that is being set up. Only the sign-in that began it can confirm it. */
  authenticatorDrafts: { userId: UserId; sessionId: string; sealedSecret: string; expiresAt: Time };
  recoveryCodes: { userId: UserId; codeHash: string };
  /** `twoFactorSince` is null unless the firm requires two-factor sign-in of its staff. */
  firms: { id: FirmId; name: string; createdAt: Time; twoFactorSince: Time | null };
  firmMembers: { firmId: FirmId; userId: UserId; role: FirmRole };
  workspaces: {
    id: WorkspaceId;
    firmId: FirmId;
    name: string;
    country: string;
    currency: Currency;
    createdAt: Time;
    epoch: Id;
    /** The last log entry's `seq`. */
    head: number;
    notesRevision: Id | null;
    auditHead: Generated<number>;
    auditHash: Generated<string>;
  };
  invitations: {
    id: Id;
    tokenHash: string;
    firmId: FirmId;
    /** Null for an invitation to the firm itself. */
    workspaceId: WorkspaceId | null;
    email: string;
    name: string | null;
    role: InvitedRole;
    message: string;
    invitedBy: UserId;
    createdAt: Time;
    expiresAt: Time;
    /** It lapses when its inviter loses the right to send it. */
    state: "pending" | "accepted" | "revoked" | "lapsed";
  };
  joinRequests: {
    id: Id;
    workspaceId: WorkspaceId;
    userId: UserId;
    createdAt: Time;
    /** It is closed without a decision when the person gets in another way, or leaves the firm. */
    state: "open" | "approved" | "rejected" | "closed";
    decidedBy: UserId | null;
    reason: string | null;
  };
  log: {
    workspaceId: WorkspaceId;
    seq: number;
    mark: Id;
    commandId: CommandId;
    name: string;
    userId: UserId | null;
    madeAt: Time;
    receivedAt: Time;
    /** Those that it touches, separated by spaces. */
    partitions: string;
    chars: number;
    changes: string;
  };
  verdicts: {
    workspaceId: WorkspaceId;
    userId: UserId;
    commandId: CommandId;
    name: string;
    version: number;
    problems: string;
    receivedAt: Time;
  };
  noteUpdates: { workspaceId: WorkspaceId; seq: number; userId: UserId; receivedAt: Time; content: Uint8Array };
  noteCheckpoints: { workspaceId: WorkspaceId; seq: number; content: Uint8Array };
  jobs: { id: Id; kind: string; payload: string; attempts: Generated<number>; dueAt: Time };
  facts: { name: string; value: string };
}

export type Tables = ServerTables & RecordTables;
export type Database = Kysely<Tables>;
