import { EventEmitter } from "node:events";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { Services } from "../services.ts";
import { NETWORK_LIMITS } from "./network-limits.ts";
import { Quotas } from "./quotas.ts";
import { Senders } from "./senders.ts";
import type { Traffic, TrafficEvents } from "./traffic.ts";

export function openTraffic(services: Services): Traffic & { stop(): void } {
  const { settings, logger } = services;
  const limits = { ...NETWORK_LIMITS, ...settings.networkLimits };
  const events = new EventEmitter<TrafficEvents>();
  events.on("answered", (request) => logger.debug(request, "A request was answered"));
  const quotas = new Quotas(services, limits, (limit) => events.emit("limitReached", limit));

  let isFailing = false;
  const share = coalesce(async () => {
    try {
      await quotas.share();
      isFailing = false;
    } catch (error) {
      if (!isFailing) logger.warn({ err: error }, "The counts of the network limits could not be shared");
      isFailing = true;
    }
  });
  const timer = setInterval(share, limits.shareEveryMs).unref();
  return { limits, events, quotas, senders: new Senders(settings.trustProxy), stop: () => clearInterval(timer) };
}
