import { CLOSE, type CloseCode } from "#shared/sync/protocol.ts";
import type { Session } from "../auth/sessions.ts";
import type { Core } from "../core.ts";

export interface OpenSocket {
  session: Session;
  close(code: CloseCode): void;
}

/** A socket in the returned set is cut the moment that its user's access changes or its sign-in ends. */
export function watchSockets({ signals }: Core): Set<OpenSocket> {
  const sockets = new Set<OpenSocket>();
  signals.on("accessChanged", (userId) => {
    for (const socket of sockets) if (socket.session.userId === userId) socket.close(CLOSE.accessChanged);
  });
  signals.on("sessionEnded", (sessionId) => {
    for (const socket of sockets) if (socket.session.id === sessionId) socket.close(CLOSE.signedOut);
  });
  return sockets;
}
