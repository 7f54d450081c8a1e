import { Command } from "commander";
import { count } from "#shared/values/text.ts";
import { processReader } from "../jobs/read-in-process.ts";
import { causeOf, readInput } from "./input-file.ts";
import { readingToJson } from "./reading-json.ts";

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
      const reading = await readFile(await readInput(file));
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
