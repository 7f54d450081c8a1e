import { z } from "zod";
import type { Permission } from "../access/policy.ts";
import { type Id, idSchema, type UserId, type WorkspaceId } from "../values/id.ts";

export const ROOMS_PATH = "/rooms";

/** A workspace's y-websocket rooms, and what entering each needs. Presence has one room for each audience. */
export const ROOMS = {
  notes: "notes.read",
  "presence-books": "books.read",
  "presence-bank": "bank.read",
} as const satisfies Record<string, Permission>;

export type RoomName = keyof typeof ROOMS;
export type PresenceRoomName = Exclude<RoomName, "notes">;

/** The user is part of the name, so that a tab left open by one user never speaks with another's sign-in. */
export function roomAddress(userId: UserId, workspaceId: WorkspaceId, room: RoomName): string {
  return `${userId}/${workspaceId}/${room}`;
}

export const MAX_NOTE_CHARS = 10_000;
export const MAX_NOTES_BYTES = 16 * 1024 * 1024;

/** One Yjs document holds a workspace's notes, each a `Y.Text` under this key. */
export function transactionNoteKey(transactionId: Id): string {
  return `transaction/${transactionId}`;
}

/** A device says only what it has open. The server adds who. */
export const presenceClaimSchema = z.object({ viewing: idSchema });
export const presenceSchema = presenceClaimSchema.extend({ userId: idSchema, name: z.string() });
export type Presence = z.infer<typeof presenceSchema>;

export function closingMemoKey(month: string): string {
  return `memo/${month}`;
}
