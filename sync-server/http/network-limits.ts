import { MAX_MESSAGE_BYTES } from "#shared/sync/protocol.ts";

export const NETWORK_LIMITS = {
  /** Rates are counted in windows of this length, so nobody waits longer. */
  windowMs: 10_000,
  requestsPerUser: 5000,
  requestsPerAddress: 10_000,
  messagesPerUser: 100_000,
  messagesPerAddress: 200_000,
  /** A larger message counts as several. */
  bytesPerMessage: 4096,
  socketsPerUser: 256,
  connectionsPerAddress: 10_000,
  /** What one user's sockets may have on its way, in and out. */
  heldBytesPerUser: 3 * MAX_MESSAGE_BYTES,
  shareEveryMs: 1000,
  headersMs: 20_000,
  /** Enough for a whole file in one request, at 1.4 Mbit/s. */
  requestMs: 300_000,
  standstillMs: 60_000,
  helloMs: 30_000,
  /** Below the 60 seconds after which proxies commonly drop a quiet socket. */
  heartbeatMs: 30_000,
};

export type NetworkLimits = typeof NETWORK_LIMITS;
