import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { Bench, type Figure, type Measure } from "./bench.ts";

const atLeast = (bound: number) => ({ text: `at least ${bound}`, isMet: (value: number) => value >= bound });
const atMost = (bound: number) => ({ text: `at most ${bound}`, isMet: (value: number) => value <= bound });

const TARGETS = {
  throughputVsHocuspocus: atLeast(2),
  latencyVsHocuspocus: atMost(2),
  firstSyncVsCopy: atMost(1.5),
  firstPaintVsPglite: atMost(0.3),
  readyVsPglite: atMost(1.3),
  editGrowth: atMost(1.3),
  searchGrowth: atMost(3),
  reportVsSql: atMost(1.5),
  backlogGrowth: atMost(12),
  captureKb: atMost(200),
  serverMb: atMost(300),
  tabMb: atMost(450),
};

function count(text: string): number {
  if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 to 99.");
  return Number(text);
}

const { only, runs } = new Command("npm run bench --")
  .description("Measures the production build against its baselines. The last line is JSON.")
  .option("--only <keys...>", "take only the measures that yield these")
  .option("--runs <count>", "how many runs each median is of", count, 3)
  .parse()
  .opts();

const folder = new URL("measures/", import.meta.url);
const measures: Measure[] = await Promise.all(
  readdirSync(folder).map(async (name) => (await import(new URL(name, folder).href)).measure),
);
const unknown = only?.filter((key) => !measures.some(({ keys }) => keys.includes(key))) ?? [];
if (unknown.length > 0) throw new Error(`No measure yields ${unknown.join(", ")}.`);

const figures: Figure[] = [];
for (const measure of measures.filter(({ keys }) => !only || keys.some((key) => only.includes(key)))) {
  console.error(`Measuring ${measure.keys.join(", ")}…`);
  const bench = new Bench(runs);
  try {
    figures.push(...(await measure.run(bench)));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    await bench.end();
  }
}

const keys = Object.keys(TARGETS);
const place = ({ key }: Figure) => (keys.includes(key) ? keys.indexOf(key) : keys.length);
const rounded = (value: number) => Number(value.toPrecision(3));
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}; medians of ${runs}\n`,
);
console.log("| Key | Result | Target | From |\n| --- | ---: | --- | --- |");
for (const { key, value, detail } of figures.toSorted((a, b) => place(a) - place(b))) {
  const target = TARGETS[key];
  const verdict = target ? `${target.text}${target.isMet(value) ? "" : ": **missed**"}` : "";
  console.log(`| \`${key}\` | ${rounded(value)} | ${verdict} | ${detail} |`);
}
const results = figures.filter(({ key }) => key in TARGETS).toSorted((a, b) => place(a) - place(b));
console.log(`\n${JSON.stringify(Object.fromEntries(results.map(({ key, value }) => [key, rounded(value)])))}`);
