import type { Links } from "./auth/links.ts";
import type { Sessions } from "./auth/sessions.ts";
import type { Core } from "./core.ts";
import type { CertificateFiles } from "./http/certificate.ts";
import type { NetworkLimits } from "./http/network-limits.ts";
import type { FileStore } from "./storage/file-store.ts";
import type { Keys } from "./storage/keys.ts";
import type { StorageSettings } from "./storage/settings.ts";

export interface Settings extends StorageSettings {
  host: string;
  port: number;
  /** The origin at which people reach the server, where that is not the address it listens on. */
  publicUrl?: string;
  tls?: CertificateFiles;
  /** The addresses and networks whose X-Forwarded-For is believed. */
  trustProxy?: string[];
  networkLimits?: Partial<NetworkLimits>;
  metricsHost?: string;
  metricsPort?: number;
  /** In seconds. */
  stopTimeout?: number;
  smtpUrl?: string;
  mailFrom?: string;
  allowNewFirms?: boolean;
  fetchRates?: boolean;
  ratesUrl?: string;
  /** The base of an OpenAI-compatible API. Without it, no document or line leaves the server. */
  modelUrl?: string;
  modelName?: string;
  modelKey?: string;
  /** In seconds. */
  modelTimeout?: number;
  demo: boolean;
}

export interface Services extends Core {
  settings: Settings;
  sessions: Sessions;
  links: Links;
  files: FileStore;
  keys: Keys;
  /** Lets go of the database and of the other nodes. */
  close(): Promise<void>;
}
