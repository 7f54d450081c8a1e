import { CLOSE, type CloseCode } from "#shared/sync/protocol.ts";
import type { UserId } from "#shared/values/id.ts";
import type { Session } from "../auth/sessions.ts";
import type { Core } from "../core.ts";
import { type GroupedSets, groupedSets } from "./grouped-sets.ts";

export interface OpenSocket {
  readonly session: Session;
  /** Of messages that have not wholly arrived, or not yet left. */
  readonly heldBytes: number;
  close(code: CloseCode): void;
  /** Takes no more messages, deals with those it has, and tells the device to connect again. */
  finish(): Promise<void>;
}

export type OpenSockets = GroupedSets<UserId, OpenSocket>;

/** A socket among these is cut the moment that its user's access changes or its sign-in ends. */
export function watchSockets({ signals }: Core): OpenSockets {
  const sockets: OpenSockets = groupedSets();
  signals.on("accessChanged", (userId) => {
    for (const socket of sockets.of(userId)) socket.close(CLOSE.accessChanged);
  });
  signals.on("sessionEnded", (sessionId) => {
    for (const socket of sockets.all()) if (socket.session.id === sessionId) socket.close(CLOSE.signedOut);
  });
  return sockets;
}
