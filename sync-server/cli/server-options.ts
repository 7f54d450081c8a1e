import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../assistant/endpoint.ts";
import { ECB_RATES_URL } from "../rates/daily-rates.ts";
import type { Settings } from "../services.ts";
import { setting } from "./setting.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export type ServerOptions = Omit<Settings, "dataFolder" | "demo"> & StorageOptions;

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
    .addOption(setting("--host <host>", "the address to listen on").default("127.0.0.1"))
    .addOption(
      setting("--public-url <url>", "the address that people use, and that links carry").argParser(parseOrigin),
    );
}

/** A demo has none of these: anyone can sign in to it, so it must not send mail. */
export function withFirmOptions(command: Command): Command {
  return command
    .addOption(setting("--smtp-url <url>", "where to send mail, as smtp:// or smtps://user:password@host:port"))
    .addOption(setting("--mail-from <address>", "the sender of that mail").argParser(parseSender))
    .option("--fetch-rates", "fetch the ECB's exchange rates once a day, for every workspace")
    .addOption(setting("--rates-url <url>", "where to fetch them").default(ECB_RATES_URL))
    .addOption(setting("--model-url <url>", "an OpenAI-compatible API to ask about doubtful fields and lines"))
    .addOption(setting("--model-name <name>", "the model to ask there"))
    .addOption(setting("--model-key <key>", "its API key; safer in the environment than on the command line"))
    .addOption(
      setting("--model-timeout <seconds>", "how long to wait for its answer")
        .argParser(parseSeconds)
        .default(DEFAULT_TIMEOUT_SECONDS),
    )
    .option("--allow-new-firms", "let anyone sign up with a firm of their own");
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

export function settingsFrom(options: ServerOptions, demo: boolean): Settings {
  const { smtpUrl } = options;
  // Not checked by commander, whose message would repeat the password.
  if (smtpUrl && !(/^smtps?:\/\/./.test(smtpUrl) && URL.canParse(smtpUrl))) {
    throw new Error("The SMTP URL must look like smtps://user:password@mail.example.com:465.");
  }
  checkOutsideServices(options);
  return { ...options, ...storageFrom(options), demo };
}
