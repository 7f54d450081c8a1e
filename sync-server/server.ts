import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { runAssistant } from "./assistant/run-assistant.ts";
import { createApp } from "./http/app.ts";
import { acceptSockets } from "./http/upgrade.ts";
import { runJobs } from "./jobs/queue.ts";
import { giveUpReading, READ_DOCUMENT, type Reader, readDocument } from "./jobs/read-document.ts";
import { SEND_MAIL } from "./mail/mail-job.ts";
import { sendMail } from "./mail/send-mail.ts";
import { runDailyRates } from "./rates/daily-rates.ts";
import type { Services } from "./services.ts";
import { writeFact } from "./storage/facts.ts";

export interface RunningServer {
  url: string;
  stop(): Promise<void>;
}

function urlOf(host: string, port: number): string {
  const name = ["127.0.0.1", "0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

export async function startServer(
  services: Services,
  parts: { clientFolder: string; read: Reader },
): Promise<RunningServer> {
  const { host, port, fetchRates, ratesUrl } = services.settings;
  const server = createServer(getRequestListener(createApp(services, parts.clientFolder).fetch));
  const cutSockets = acceptSockets(server, services);
  await once(server.listen(port, host), "listening");

  const url = urlOf(host, (server.address() as AddressInfo).port);
  await writeFact(services.db, "address", services.settings.publicUrl ?? url);

  const runners = [
    runJobs(services, SEND_MAIL, (mail) => sendMail(services, mail)),
    runJobs(
      services,
      READ_DOCUMENT,
      (payload) => readDocument(services, parts.read, payload),
      (payload) => giveUpReading(services, payload),
    ),
    runAssistant(services, services.settings),
    ...(fetchRates && ratesUrl ? [runDailyRates(services, ratesUrl)] : []),
  ];

  return {
    url,
    async stop() {
      const closed = once(server.close(), "close");
      cutSockets();
      server.closeAllConnections();
      await Promise.all([closed, ...runners.map((runner) => runner.stop())]);
    },
  };
}
