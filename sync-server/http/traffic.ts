import type { EventEmitter } from "node:events";
import type { NetworkLimits } from "./network-limits.ts";
import type { Quotas } from "./quotas.ts";
import type { Senders } from "./senders.ts";

export interface TrafficEvents {
  /** `route` is the pattern, never the path, which may hold a link's token. */
  answered: [{ method: string; route: string; status: number; ms: number }];
  messageHandled: [ms: number];
  socketOpened: [];
  socketClosed: [code: number];
  limitReached: [limit: keyof NetworkLimits];
}

/** What requests and sockets share on their way in. */
export interface Traffic {
  limits: NetworkLimits;
  senders: Senders;
  quotas: Quotas;
  events: EventEmitter<TrafficEvents>;
}
