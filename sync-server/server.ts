import { getRequestListener } from "@hono/node-server";
import { runAssistant } from "./assistant/run-assistant.ts";
import { createApp } from "./http/app.ts";
import { readCertificate } from "./http/certificate.ts";
import { listen } from "./http/listen.ts";
import { openTraffic } from "./http/open-traffic.ts";
import { acceptSockets } from "./http/upgrade.ts";
import { createWebServer } from "./http/web-server.ts";
import { runJobs } from "./jobs/queue.ts";
import { giveUpReading, READ_DOCUMENT, type Reader, readDocument } from "./jobs/read-document.ts";
import { SEND_MAIL } from "./mail/mail-job.ts";
import { sendMail } from "./mail/send-mail.ts";
import { runDailyRates } from "./rates/daily-rates.ts";
import type { Services } from "./services.ts";
import { writeFact } from "./storage/facts.ts";

export interface RunningServer {
  url: string;
  metricsUrl?: string;
  /** Reads the certificate's files again. If they are no good it throws, and the old certificate stays. */
  reloadCertificate(): Promise<void>;
  /** Requests and commits under way have `graceMs` to finish. Then their connections are cut. */
  stop(graceMs?: number): Promise<void>;
}

function urlOf(scheme: "http" | "https", host: string, port: number): string {
  const name = ["127.0.0.1", "0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return `${scheme}://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

export async function startServer(
  services: Services,
  parts: { clientFolder: string; read: Reader },
): Promise<RunningServer> {
  const { host, tls, metricsHost = "127.0.0.1", metricsPort, fetchRates, ratesUrl } = services.settings;
  const certificate = tls && (await readCertificate(tls, services));
  const traffic = openTraffic(services);
  const metrics =
    metricsPort === undefined
      ? undefined
      : await import("./metrics/serve-metrics.ts").then(({ serveMetrics }) =>
          serveMetrics(services, traffic, { host: metricsHost, port: metricsPort }),
        );

  const answer = getRequestListener(createApp(services, traffic, parts.clientFolder).fetch);
  const web = createWebServer(answer, traffic, certificate);
  const finishSockets = acceptSockets(web.server, services, traffic);
  const port = await listen(web.server, services.settings, { host: "--host", port: "--port" });
  web.server.on("error", (error) => services.logger.error({ err: error }, "A connection could not be accepted"));

  const url = urlOf(tls ? "https" : "http", host, port);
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
    metricsUrl: metrics && `${urlOf("http", metricsHost, metrics.port)}/metrics`,
    async reloadCertificate() {
      if (tls) web.replaceCertificate(await readCertificate(tls, services));
    },
    async stop(graceMs = 0) {
      const deadline = setTimeout(web.cut, graceMs);
      traffic.stop();
      await Promise.all([web.drain(), finishSockets(), ...runners.map((runner) => runner.stop())]);
      clearTimeout(deadline);
      metrics?.stop();
    },
  };
}
