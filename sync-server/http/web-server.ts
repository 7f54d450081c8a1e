import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import { Server as SecureServer } from "node:https";
import type { Socket } from "node:net";
import type { Certificate } from "./certificate.ts";
import { groupedSets } from "./grouped-sets.ts";
import type { Traffic } from "./traffic.ts";

/** Longer than the 60 seconds of common load balancers, so that they never reuse a connection just as it closes. */
const KEEP_ALIVE_MS = 65_000;

export interface WebServer {
  server: Server;
  replaceCertificate(certificate: Certificate): void;
  /** Accepts nothing more, and resolves when every connection has ended. */
  drain(): Promise<void>;
  cut(): void;
}

/** Node's HTTP or HTTPS server, with a bound on how long and how many connections anyone can hold. */
export function createWebServer(
  answer: RequestListener,
  { limits, senders, quotas }: Traffic,
  certificate?: Certificate,
): WebServer {
  const options = {
    headersTimeout: limits.headersMs,
    requestTimeout: limits.requestMs,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: Math.ceil(limits.headersMs / 4),
  };
  const server = certificate
    ? new SecureServer({ ...options, ...certificate, handshakeTimeout: limits.headersMs })
    : createServer(options);
  server.timeout = limits.standstillMs;

  const connections = groupedSets<string | null, Socket>();
  server.on("connection", (socket: Socket) => {
    const sender = senders.ofConnection(socket.remoteAddress);
    if (sender !== null && connections.of(sender).size >= limits.connectionsPerAddress) {
      quotas.reached("connectionsPerAddress", sender);
      return void socket.destroy();
    }
    connections.add(sender, socket);
    socket.once("close", () => connections.delete(sender, socket));
  });

  // Browsers open connections ahead of need, which Node does not take for idle.
  const opened = new Set<Socket>();
  server.on(certificate ? "secureConnection" : "connection", (socket: Socket) => {
    opened.add(socket.once("close", () => opened.delete(socket)));
  });

  const underWay = new Set<ServerResponse>();
  server.on("request", (request, response) => {
    underWay.add(response);
    response.once("close", () => {
      underWay.delete(response);
      if (!server.listening) server.closeIdleConnections();
    });
    if (!server.listening) response.shouldKeepAlive = false;
    answer(request, response);
  });

  return {
    server,
    replaceCertificate(renewed) {
      if (server instanceof SecureServer) server.setSecureContext(renewed);
    },
    async drain() {
      for (const response of underWay) response.shouldKeepAlive = false;
      for (const socket of opened) if (socket.bytesRead === 0) socket.destroy();
      await once(server.close(), "close");
    },
    cut() {
      for (const socket of connections.all()) socket.destroy();
    },
  };
}
