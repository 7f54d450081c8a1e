import type { IncomingMessage, Server } from "node:http";
import { parse } from "hono/utils/cookie";
import { type WebSocket, WebSocketServer } from "ws";
import { ROOMS_PATH } from "#shared/notes/rooms.ts";
import { CLOSE, MAX_MESSAGE_BYTES, SYNC_PATH } from "#shared/sync/protocol.ts";
import type { UserId } from "#shared/values/id.ts";
import { SESSION_COOKIE } from "../auth/cookie.ts";
import { createRooms } from "../rooms/rooms.ts";
import type { Services } from "../services.ts";
import { createHub } from "../sync/hub.ts";
import { watchSockets } from "./open-sockets.ts";
import { isOwnOrigin } from "./origin.ts";
import { type Speaker, serveSocket } from "./serve-socket.ts";

/** Accepts the sockets for records and for rooms. Returns the function that cuts them all. */
export function acceptSockets(server: Server, services: Services): () => void {
  const upgrader = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const sockets = watchSockets(services);
  const hub = createHub(services);
  const enterRoom = createRooms(services);

  function speakerFor(path: string, userId: UserId): Speaker | null {
    if (path.startsWith(`${ROOMS_PATH}/`)) return enterRoom(path.slice(ROOMS_PATH.length + 1), userId);
    if (path !== SYNC_PATH) return null;
    return (peer) => {
      const listener = hub(userId, peer);
      return { receive: (message) => listener.receive(message.toString()), closed: () => listener.closed() };
    };
  }

  // A browser cannot read the status of a refused upgrade, so the reason is given as a close code instead.
  async function accept(ws: WebSocket, request: IncomingMessage): Promise<void> {
    const token = parse(request.headers.cookie ?? "")[SESSION_COOKIE];
    ws.pause();
    const session = await services.sessions.validate(token).finally(() => ws.resume());
    if (!session) return ws.close(CLOSE.signedOut);
    const speak = speakerFor(request.url ?? "", session.userId);
    if (!speak) return ws.close(CLOSE.forbidden);
    if (ws.readyState !== ws.OPEN) return;
    const isStillSignedIn = async (): Promise<boolean> => (await services.sessions.validate(token)) !== null;
    serveSocket(ws, { session, speak, sockets, isStillSignedIn });
  }

  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    if (!isOwnOrigin(request.headers.origin, request.headers.host, services.settings)) {
      stream.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
      return;
    }
    upgrader.handleUpgrade(request, stream, head, (ws) => {
      ws.on("error", (error) => services.logger.debug({ err: error }, "A socket broke"));
      accept(ws, request).catch((error: unknown) => {
        services.logger.error({ err: error }, "A socket could not be accepted");
        ws.close(CLOSE.serverFault);
      });
    });
  });

  return () => {
    for (const ws of upgrader.clients) ws.terminate();
  };
}
