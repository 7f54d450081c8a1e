import { setTimeout as delay } from "node:timers/promises";
import { type Figure, type Measure, median, percentile, SMALL } from "../bench.ts";
import { hocuspocusTeam } from "../sync/hocuspocus-team.ts";
import { booksOf, ourTeam } from "../sync/our-team.ts";
import { Load } from "../sync/team.ts";
import { serveWatched } from "../sync/usage.ts";

const CLIENTS = 20;
/** How many edits each client keeps on their way. */
const WINDOWS = [1, 10, 100];
const WARM_UP_MS = 2000;
const FLAT_OUT_MS = 2000;
const STEADY_MS = 5000;

type Run = Awaited<ReturnType<Load["flatOut"]>>;
type Sides<Result> = Record<"ours" | "theirs", Result[]>;

const rateOf = (runs: Run[]) => median(runs.map((run) => run.perSecond));

function sayRuns(runs: Run[]): string {
  const micros = (name: string) => Math.round(median(runs.map((run) => run[name])));
  const cpu = `CPU an edit: server ${micros("serverMicros")} µs, clients ${micros("clientsMicros")} µs`;
  return `${Math.round(rateOf(runs))}/s (${cpu})`;
}

function throughput(key: string, { ours, theirs }: Sides<Run>, note = ""): Figure {
  const detail = `${sayRuns(ours)} against ${sayRuns(theirs)}${note}`;
  return { key, value: rateOf(ours) / rateOf(theirs), detail };
}

function latency({ ours, theirs }: Sides<number[]>): Figure {
  const at = (runs: number[][], percent: number) => median(runs.map((run) => percentile(run, percent)));
  const say = (runs: number[][]) => `p99 ${at(runs, 99).toFixed(1)} ms (p50 ${at(runs, 50).toFixed(1)} ms)`;
  const detail = `${say(ours)} against ${say(theirs)}`;
  return { key: "latencyVsHocuspocus", value: at(ours, 99) / at(theirs, 99), detail };
}

export const measure: Measure = {
  keys: ["throughputVsHocuspocus", "latencyVsHocuspocus"],
  async run(bench) {
    const served = await serveWatched(bench, { ...SMALL, roles: Array(CLIENTS).fill("accountant") });
    const [{ id, people }] = served.workspaces;
    const books = booksOf(served, id);
    const ours = new Load(await ourTeam(bench, served, id, people), books);
    const theirs = new Load(await hocuspocusTeam(bench, CLIENTS, books), books);
    const onBoth = <Result>(use: (load: Load) => Promise<Result>) =>
      bench.inTurn({ ours: () => use(ours), theirs: () => use(theirs) });

    for (const window of [10, 1]) for (const load of [ours, theirs]) await load.flatOut(window, WARM_UP_MS);
    const latencies = await onBoth((load) => load.steadily(100, delay(STEADY_MS)));
    const byWindow: Sides<Run>[] = [];
    for (const window of WINDOWS) byWindow.push(await onBoth((load) => load.flatOut(window, FLAT_OUT_MS)));
    for (const load of [ours, theirs]) await load.check();

    const best = (side: "ours" | "theirs") =>
      byWindow.map((sides) => sides[side]).reduce((a, b) => (rateOf(b) > rateOf(a) ? b : a));
    return [
      throughput("throughputVsHocuspocus", { ours: best("ours"), theirs: best("theirs") }, ", each at its best window"),
      latency(latencies),
      ...byWindow.map((sides, n) => throughput(`throughputAtWindow${WINDOWS[n]}`, sides)),
    ];
  },
};
