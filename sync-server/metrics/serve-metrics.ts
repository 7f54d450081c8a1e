import { createServer } from "node:http";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { CLOSE } from "#shared/sync/protocol.ts";
import { listen } from "../http/listen.ts";
import type { Traffic } from "../http/traffic.ts";
import type { Services } from "../services.ts";

const BUCKETS_SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10];

/** A device can close with any code, and each label's value costs memory. */
const KNOWN_CODES = new Set<number>([1000, 1001, 1005, 1006, 1009, ...Object.values(CLOSE)]);

function measureTraffic({ events }: Traffic, registers: Registry[]): void {
  const requests = new Histogram({
    name: "counterfoil_request_seconds",
    help: "Time until a request's answer began",
    labelNames: ["method", "route", "status"],
    buckets: BUCKETS_SECONDS,
    registers,
  });
  const messages = new Histogram({
    name: "counterfoil_message_seconds",
    help: "Time taken over a socket's message, its commit included",
    buckets: BUCKETS_SECONDS,
    registers,
  });
  const sockets = new Gauge({ name: "counterfoil_sockets", help: "Open sockets", registers });
  const closed = new Counter({
    name: "counterfoil_sockets_closed_total",
    help: "Closed sockets",
    labelNames: ["code"],
    registers,
  });
  const limits = new Counter({
    name: "counterfoil_limit_reached_total",
    help: "Times that a network limit refused, slowed or dropped something",
    labelNames: ["limit"],
    registers,
  });
  events.on("answered", ({ ms, ...labels }) => requests.observe(labels, ms / 1000));
  events.on("messageHandled", (ms) => messages.observe(ms / 1000));
  events.on("limitReached", (limit) => limits.inc({ limit }));
  events.on("socketOpened", () => sockets.inc());
  events.on("socketClosed", (code) => {
    sockets.dec();
    closed.inc({ code: KNOWN_CODES.has(code) ? code : "other" });
  });
}

function measureJobs({ db, logger }: Services, registers: Registry[]): void {
  new Gauge({
    name: "counterfoil_jobs",
    help: "Jobs that are not done yet",
    labelNames: ["kind"],
    registers,
    async collect() {
      const kinds = await db
        .selectFrom("jobs")
        .select((eb) => ["kind" as const, eb.fn.countAll().as("count")])
        .groupBy("kind")
        .execute()
        // The other figures matter most when the database is away.
        .catch((error: unknown) => logger.warn({ err: error }, "The jobs could not be counted"));
      this.reset();
      for (const { kind, count } of kinds ?? []) this.set({ kind }, Number(count));
    },
  });
}

/** In Prometheus's format, on a port of its own that no proxy passes on. Returns its port, and how to stop it. */
export async function serveMetrics(
  services: Services,
  traffic: Traffic,
  address: { host: string; port: number },
): Promise<{ port: number; stop(): void }> {
  const register = new Registry();
  collectDefaultMetrics({ register });
  measureTraffic(traffic, [register]);
  measureJobs(services, [register]);

  const server = createServer((request, response) => {
    if (request.url !== "/metrics") return void response.writeHead(404).end();
    register.metrics().then(
      (text) => response.writeHead(200, { "content-type": register.contentType }).end(text),
      (error: unknown) => {
        services.logger.error({ err: error }, "The metrics could not be gathered");
        response.writeHead(500).end();
      },
    );
  });
  return {
    port: await listen(server, address, { host: "--metrics-host", port: "--metrics-port" }),
    stop: () => server.close().closeAllConnections(),
  };
}
