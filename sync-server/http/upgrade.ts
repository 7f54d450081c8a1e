import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { parse } from "hono/utils/cookie";
import { type WebSocket, WebSocketServer } from "ws";
import { ROOMS_PATH } from "#shared/notes/rooms.ts";
import { CLOSE, type CloseCode, MAX_MESSAGE_BYTES, SYNC_PATH } from "#shared/sync/protocol.ts";
import type { UserId } from "#shared/values/id.ts";
import { SESSION_COOKIE } from "../auth/cookie.ts";
import { createRooms } from "../rooms/rooms.ts";
import type { Services } from "../services.ts";
import { createHub } from "../sync/hub.ts";
import { watchSockets } from "./open-sockets.ts";
import { isOwnOrigin } from "./origin.ts";
import { ServedSocket, type Speaker } from "./serve-socket.ts";
import type { Traffic } from "./traffic.ts";

const UPGRADER = { noServer: true, clientTracking: false, autoPong: false };

/** Room for the hello that crosses a refusal, and no more: whoever is refused must not be able to fill memory. */
const MAX_REFUSED_BYTES = 4096;

function turnAway(stream: Duplex, status: number, ...headers: string[]): void {
  const lines = [`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, "Connection: close", "Content-Length: 0", ...headers];
  stream.end(`${lines.join("\r\n")}\r\n\r\n`, () => stream.destroy());
}

/** Accepts the sockets for records and for rooms. Returns the function that has them all finish. */
export function acceptSockets(server: Server, services: Services, traffic: Traffic): () => Promise<unknown> {
  const { logger, sessions, settings } = services;
  const { quotas, events } = traffic;
  const upgrader = new WebSocketServer({ ...UPGRADER, maxPayload: MAX_MESSAGE_BYTES });
  const refuser = new WebSocketServer({ ...UPGRADER, maxPayload: MAX_REFUSED_BYTES });
  const sockets = watchSockets(services);
  const hub = createHub(services);
  const enterRoom = createRooms(services);

  function speakerFor(path: string, userId: UserId): Speaker | null {
    if (path.startsWith(`${ROOMS_PATH}/`)) {
      const join = enterRoom(path.slice(ROOMS_PATH.length + 1), userId);
      return join && { awaitsHello: false, isBinary: true, join };
    }
    if (path !== SYNC_PATH) return null;
    return {
      awaitsHello: true,
      isBinary: false,
      join(peer) {
        const listener = hub(userId, peer);
        return { receive: (message) => listener.receive(message.toString()), closed: () => listener.closed() };
      },
    };
  }

  function watch(ws: WebSocket): WebSocket {
    events.emit("socketOpened");
    return ws
      .on("error", (error) => logger.debug({ err: error }, "A socket broke"))
      .on("close", (code) => events.emit("socketClosed", code));
  }

  async function accept(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
    // A browser cannot read the status of a refused upgrade, so the reason is given as a close code instead.
    const refuse = (code: CloseCode): void =>
      refuser.handleUpgrade(request, stream, head, (ws) => watch(ws).close(code));
    const turnAwayFor = (ms: number): void => turnAway(stream, 429, `Retry-After: ${Math.ceil(ms / 1000)}`);

    const sender = traffic.senders.of(request);
    const addressWaitMs = quotas.spend("requestsPerAddress", sender);
    if (addressWaitMs > 0) return turnAwayFor(addressWaitMs);
    if (!isOwnOrigin(request.headers.origin, request.headers.host, settings)) return turnAway(stream, 403);

    const token = parse(request.headers.cookie ?? "")[SESSION_COOKIE];
    const session = await sessions.validate(token).catch((error: unknown) => {
      logger.error({ err: error }, "A socket's sign-in could not be checked");
      return "unknown" as const;
    });
    if (session === "unknown") return refuse(CLOSE.serverFault);
    if (!server.listening) return refuse(CLOSE.restarting);
    if (!session) return refuse(CLOSE.signedOut);
    const { userId } = session;
    const userWaitMs = quotas.spend("requestsPerUser", userId);
    if (userWaitMs > 0) return turnAwayFor(userWaitMs);
    const speaker = speakerFor(request.url ?? "", userId);
    if (!speaker) return refuse(CLOSE.forbidden);
    if (stream.destroyed) return;
    if (!quotas.takeSocket(userId)) return refuse(CLOSE.tooManySockets);
    stream.once("close", () => quotas.releaseSocket(userId));

    const isStillSignedIn = async (): Promise<boolean> => (await sessions.validate(token)) !== null;
    upgrader.handleUpgrade(request, stream, head, (ws) => {
      new ServedSocket(watch(ws), { stream, sender, session, speaker, sockets, traffic, logger, isStillSignedIn });
    });
  }

  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    accept(request, stream, head).catch((error: unknown) => {
      logger.error({ err: error }, "A socket could not be accepted");
      stream.destroy();
    });
  });

  return () => Promise.all(sockets.all().map((socket) => socket.finish()));
}
