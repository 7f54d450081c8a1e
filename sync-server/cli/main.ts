#!/usr/bin/env node
import { Command } from "commander";
import { isDiskFull } from "../storage/disk-full.ts";
import { backupCommand } from "./backup.ts";
import { categorizeCommand } from "./categorize.ts";
import { demoCommand } from "./demo.ts";
import { exportCommand } from "./export.ts";
import { moveCommand } from "./move.ts";
import { readCommand } from "./read.ts";
import { resetLinkCommand } from "./reset-link.ts";
import { resetTwoFactorCommand } from "./reset-two-factor.ts";
import { restoreCommand } from "./restore.ts";
import { serveCommand } from "./serve.ts";
import { verifyCommand } from "./verify.ts";
import { workspacesCommand } from "./workspaces.ts";

/** Set by the build. */
declare const APP_VERSION: string;

/** A mistyped flag is repeated without its value, which may be a secret. */
function outputError(text: string, write: (text: string) => void): void {
  write(text.replace(/(unknown option '[^=\n]*)=.*'/, "$1'"));
}

// A data folder that the operator has made is usually open to every user of the machine. The books in it must not be.
process.umask(0o077);

const program = new Command("counterfoil")
  .description("Offline-first bookkeeping that an accounting firm runs for its clients.")
  .version(APP_VERSION)
  .configureOutput({ outputError });
for (const command of [
  serveCommand(),
  demoCommand(),
  readCommand(),
  categorizeCommand(),
  resetLinkCommand(),
  resetTwoFactorCommand(),
  workspacesCommand(),
  exportCommand(),
  verifyCommand(),
  backupCommand(),
  restoreCommand(),
  moveCommand(),
])
  program.addCommand(command.configureOutput({ outputError }));

try {
  await program.parseAsync();
} catch (error) {
  if (isDiskFull(error)) console.error("error: The disk that this writes to is full. Make room on it, and try again.");
  else console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}
