import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Settings } from "../services.ts";

export interface ServerOptions {
  data: string;
  port: number;
  host: string;
  publicUrl?: string;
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

export function withServerOptions(command: Command): Command {
  return command
    .requiredOption("--data <dir>", "the folder that holds the database and the files")
    .option("--port <n>", "the port to listen on; 0 takes any free one", parsePort, 4400)
    .option("--host <host>", "the address to listen on", "127.0.0.1")
    .option("--public-url <url>", "the address that people use, if a proxy stands in front", parseOrigin);
}

export function settingsFrom({ data, ...options }: ServerOptions, demo: boolean): Settings {
  return { ...options, dataFolder: resolve(data), demo };
}
