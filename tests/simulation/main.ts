import { Command, InvalidArgumentError, Option } from "commander";
import { EVENTS, type Report, summaryOf } from "./report.ts";
import { simulate } from "./simulate.ts";

const FINDINGS_SHOWN_PER_SEED = 5;

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 up.");
  return Number(text);
}

const options = new Command("npm run simulate --")
  .description(
    "Drives the real server and devices through faults, and checks that nothing is lost, leaked or diverged.",
  )
  .option("--seeds <count>", "run the seeds from 1 to this", wholeNumber, 20)
  .addOption(new Option("--seed <seed>", "run this one seed").argParser(wholeNumber).conflicts("seeds"))
  .parse()
  .opts<{ seeds: number; seed?: number }>();

const reports: Report[] = [];
for (let seed = options.seed ?? 1; seed <= (options.seed ?? options.seeds); seed++) {
  const report = await simulate(seed);
  reports.push(report);
  for (const { kind, what } of report.findings.slice(0, FINDINGS_SHOWN_PER_SEED)) {
    console.error(`seed ${seed}: ${kind}: ${what}`);
  }
}

for (const event of EVENTS) {
  const times = reports.reduce((sum, report) => sum + (report.events.get(event) ?? 0), 0);
  console.log(`${String(times).padStart(7)}  ${event}`);
}
console.log(summaryOf(reports));
process.exitCode = reports.some((report) => report.findings.length > 0) ? 1 : 0;
