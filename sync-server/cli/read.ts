import { readFile as readBytes, stat } from "node:fs/promises";
import { Command } from "commander";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { checkFileSize } from "#shared/readers/source-file.ts";
import { count } from "#shared/values/text.ts";
import { processReader } from "../jobs/read-in-process.ts";
import { readingToJson } from "./reading-json.ts";

const SYSTEM_CAUSES = new Map([
  ["ENOENT", "There is no such file."],
  ["ENOTDIR", "There is no such file."],
  ["EISDIR", "This is a folder, not a file. Name the files inside it."],
  ["EACCES", "You have no permission to read this file."],
  ["EPERM", "You have no permission to read this file."],
]);

export function readCommand(): Command {
  return new Command("read")
    .description("show how the app reads invoices and bank statements, as one JSON line per file")
    .argument("<file...>", "e-invoices, PDFs, scans, photos or bank statements")
    .action(printReadings);
}

async function printReadings(files: string[]): Promise<void> {
  const readFile = processReader({
    // Relative to the built file in dist/server.
    script: new URL("reader-process.js", import.meta.url),
    onFailure: (error) => console.error(error instanceof Error ? error.message : error),
  });
  let failures = 0;
  for (const file of files) {
    try {
      checkFileSize((await stat(file)).size);
      const reading = await readFile(await readBytes(file));
      console.log(JSON.stringify({ file, ...readingToJson(reading) }));
    } catch (error) {
      failures += 1;
      console.log(JSON.stringify({ file, error: causeOf(error) }));
    }
  }
  if (failures === 0) return;
  console.error(`${failures} of ${count(files.length, "file")} could not be read.`);
  // process.exit would drop output that is still on its way into a pipe.
  process.exitCode = 1;
}

function causeOf(error: unknown): string {
  if (error instanceof UnreadableFile) return error.message;
  if (!(error instanceof Error)) throw error;
  return SYSTEM_CAUSES.get("code" in error ? String(error.code) : "") ?? `Reading failed: ${error.message}`;
}
