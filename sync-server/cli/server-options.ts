import { isIP } from "node:net";
import { type Command, InvalidArgumentError, type Option } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../assistant/endpoint.ts";
import { NETWORK_LIMITS } from "../http/network-limits.ts";
import { parseNetwork } from "../http/senders.ts";
import { LOG_LEVELS, type LogLevel } from "../logs/logger.ts";
import { ECB_RATES_URL } from "../rates/daily-rates.ts";
import type { Settings } from "../services.ts";
import { DEFAULT_STOP_SECONDS } from "./run-server.ts";
import { setting } from "./setting.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export interface ServerOptions extends Omit<Settings, "dataFolder" | "demo" | "tls" | "networkLimits">, StorageOptions {
  tlsCert?: string;
  tlsKey?: string;
  logLevel: LogLevel;
  maxSocketsPerUser: number;
}

/** Commander would take any value of a plain flag's variable for yes, "false" included. */
function toggle(flag: string, description: string): Option {
  return setting(`${flag} [yes|no]`, description).argParser((text) => {
    if (/^(yes|true|on|1)$/i.test(text)) return true;
    if (/^(no|false|off|0|)$/i.test(text)) return false;
    throw new InvalidArgumentError("Give yes or no.");
  });
}

/** An empty host would listen on every address. */
function parseHost(text: string): string {
  if (isIP(text) || /^[a-z\d][\w.-]*$/i.test(text)) return text;
  throw new InvalidArgumentError("Give an IP address or a host name, with no port.");
}

function parseProxies(text: string): string[] {
  const networks = text.split(",").map((each) => each.trim());
  if (networks.every(parseNetwork)) return networks;
  throw new InvalidArgumentError("Give IP addresses or networks, such as 127.0.0.1,10.0.0.0/8.");
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number from 1 to 999999.");
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("A port is a number from 0 to 65535.");
  return Number(text);
}

function parseOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`) {
    throw new InvalidArgumentError("Give an address with no path, such as https://books.example.com.");
  }
  return url.origin;
}

function parseSender(text: string): string {
  if (/^([^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/.test(text)) return text;
  throw new InvalidArgumentError('Give an address, such as "Ashgrove <books@example.com>".');
}

function parseSeconds(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds from 1 to 999.");
}

export function withServerOptions(command: Command): Command {
  return withStorageOptions(command)
    .addOption(setting("--port <n>", "the port to listen on; 0 takes any free one").argParser(parsePort).default(4400))
    .addOption(setting("--host <host>", "the address to listen on").argParser(parseHost).default("127.0.0.1"))
    .addOption(
      setting("--public-url <url>", "the address that people use, and that links carry").argParser(parseOrigin),
    )
    .addOption(setting("--tls-cert <file>", "serve HTTPS with this PEM certificate and its chain; SIGHUP reloads it"))
    .addOption(setting("--tls-key <file>", "its private key"))
    .addOption(
      setting("--trust-proxy <addresses>", "the proxies whose X-Forwarded-For is believed").argParser(parseProxies),
    )
    .addOption(setting("--metrics-port <n>", "serve /metrics on this port").argParser(parsePort))
    .addOption(setting("--metrics-host <host>", "and on this address").argParser(parseHost).default("127.0.0.1"))
    .addOption(setting("--log-level <level>", "debug adds a line for each request").choices(LOG_LEVELS).default("info"))
    .addOption(
      setting("--stop-timeout <seconds>", "how long a stop waits for work under way")
        .argParser(parseSeconds)
        .default(DEFAULT_STOP_SECONDS),
    )
    .addOption(
      setting("--max-sockets-per-user <n>", "how many sockets one person may have open")
        .argParser(parseCount)
        .default(NETWORK_LIMITS.socketsPerUser),
    );
}

/** A demo has none of these: anyone can sign in to it, so it must not send mail. */
export function withFirmOptions(command: Command): Command {
  return command
    .addOption(setting("--smtp-url <url>", "where to send mail, as smtp:// or smtps://user:password@host:port"))
    .addOption(setting("--mail-from <address>", "the sender of that mail").argParser(parseSender))
    .addOption(toggle("--fetch-rates", "fetch the ECB's exchange rates once a day, for every workspace"))
    .addOption(setting("--rates-url <url>", "where to fetch them").default(ECB_RATES_URL))
    .addOption(setting("--model-url <url>", "an OpenAI-compatible API to ask about doubtful fields and lines"))
    .addOption(setting("--model-name <name>", "the model to ask there"))
    .addOption(setting("--model-key <key>", "its API key; safer in the environment than on the command line"))
    .addOption(
      setting("--model-timeout <seconds>", "how long to wait for its answer")
        .argParser(parseSeconds)
        .default(DEFAULT_TIMEOUT_SECONDS),
    )
    .addOption(toggle("--allow-new-firms", "let anyone sign up with a firm of their own"));
}

/** Not checked by commander, whose messages would repeat a secret. */
function checkOutsideServices({ ratesUrl, modelUrl, modelName, modelKey }: Partial<Settings>): void {
  for (const [flag, text] of Object.entries({ "--rates-url": ratesUrl, "--model-url": modelUrl })) {
    const url = text && URL.canParse(text) ? new URL(text) : null;
    if (text && (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)) {
      throw new Error(`${flag} must be an http:// or https:// address, with no user name or password in it.`);
    }
  }
  if ((modelUrl || modelName || modelKey) && !(modelUrl && modelName)) {
    throw new Error("A language model needs both --model-url and --model-name.");
  }
  if (modelKey && !/^[!-~]+$/.test(modelKey))
    throw new Error("--model-key must be ASCII, with no space or line break.");
}

function tlsFrom({ tlsCert, tlsKey, publicUrl }: ServerOptions): Settings["tls"] {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey) throw new Error("HTTPS needs both --tls-cert and --tls-key.");
  if (publicUrl?.startsWith("http:")) throw new Error("With --tls-cert, --public-url must begin with https://.");
  return { certPath: tlsCert, keyPath: tlsKey };
}

/** After a bare /, ? or # in the password, the user's name would be taken for the host, and the @ would come after it. */
const SMTP_URL = /^smtps?:\/\/[^/?#]+([/?][^@#]*)?$/;

export function settingsFrom(options: ServerOptions, demo: boolean): Settings {
  const { smtpUrl } = options;
  // Not checked by commander, whose message would repeat the password.
  if (smtpUrl && !(SMTP_URL.test(smtpUrl) && URL.canParse(smtpUrl))) {
    throw new Error(
      "The SMTP URL must look like smtps://user:password@mail.example.com:465, with the password percent-encoded (/ as %2F).",
    );
  }
  checkOutsideServices(options);
  if (options.metricsPort && options.metricsPort === options.port) {
    throw new Error("--metrics-port must differ from --port, since the metrics are not for the public.");
  }
  const networkLimits = { socketsPerUser: options.maxSocketsPerUser };
  return { ...options, ...storageFrom(options), tls: tlsFrom(options), networkLimits, demo };
}
