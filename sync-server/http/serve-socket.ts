import type { WebSocket } from "ws";
import { CLOSE, type CloseCode, MAX_MESSAGE_BYTES } from "#shared/sync/protocol.ts";
import type { Session } from "../auth/sessions.ts";
import type { Listener, Peer } from "../sync/peer.ts";
import type { OpenSocket } from "./open-sockets.ts";

const HEARTBEAT_MS = 60_000;
/** A reader this far behind is dropped. It resumes from its cursor. */
const MAX_BUFFERED_BYTES = 3 * MAX_MESSAGE_BYTES;

export type Speaker = (peer: Peer<string | Uint8Array>) => Listener<Buffer>;

interface Options {
  session: Session;
  speak: Speaker;
  sockets: Set<OpenSocket>;
  isStillSignedIn(): Promise<boolean>;
}

/** Joins a WebSocket to the code that speaks its protocol. */
export function serveSocket(ws: WebSocket, { session, speak, sockets, isStillSignedIn }: Options): void {
  const socket: OpenSocket = { session, close };
  sockets.add(socket);

  // It keeps proxies from dropping a quiet socket, and lets TCP find a dead one.
  const heartbeat = setInterval(async () => {
    ws.ping();
    if (!(await isStillSignedIn().catch(() => true))) close(CLOSE.signedOut);
  }, HEARTBEAT_MS);

  const listener = speak({
    close,
    send(message, flushed) {
      if (ws.bufferedAmount > MAX_BUFFERED_BYTES) ws.terminate();
      else if (sockets.has(socket)) ws.send(message, () => flushed?.());
    },
  });

  function forget(): void {
    clearInterval(heartbeat);
    if (sockets.delete(socket)) listener.closed();
  }

  function close(code: CloseCode): void {
    forget();
    ws.resume();
    ws.close(code);
  }

  // Nothing more is read while a message is being dealt with, so a fast sender cannot fill the server's memory.
  let unfinished = 0;
  ws.on("message", async (message: Buffer) => {
    if (!sockets.has(socket)) return;
    if (unfinished++ === 0) ws.pause();
    await listener.receive(message);
    if (--unfinished === 0) ws.resume();
  });
  ws.on("close", forget);
}
