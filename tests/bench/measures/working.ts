import assert from "node:assert/strict";
import { type Figure, LARGE, type Measure, median, percentile, SMALL } from "../bench.ts";
import { BarePglite } from "../browser/bare.ts";
import { Desk } from "../working/desk.ts";
import { timeEdits } from "../working/edits.ts";
import { timeAggregate, timeReport } from "../working/profit-and-loss.ts";
import { timeSearches } from "../working/searches.ts";

const REPORTS_PER_RUN = 5;

const ms = (value: number) => `${Math.round(value)} ms`;

function growth(key: string, { small, large }: Record<"small" | "large", number[][]>): Figure {
  const at = (runs: number[][], percent: number) => median(runs.map((times) => percentile(times, percent)));
  const say = (percent: number) => `p${percent} ${ms(at(large, percent))} large, ${ms(at(small, percent))} small`;
  return { key, value: at(large, 95) / at(small, 95), detail: `${say(95)}; ${say(50)}` };
}

export const measure: Measure = {
  keys: ["editGrowth", "searchGrowth", "reportVsSql"],
  async run(bench) {
    const [small, large] = [await Desk.open(bench, SMALL), await Desk.open(bench, LARGE)];
    const atBoth = (time: (desk: Desk) => Promise<number[]>) =>
      bench.inTurn({ small: () => time(small), large: () => time(large) });
    const searches = await atBoth(timeSearches);
    const edits = await atBoth(timeEdits);

    const bare = await BarePglite.serve(bench, large.firm);
    await bare.firstStart();
    await bare.reopen();
    await bare.time("analyze");
    const reports = await bench.inTurn({
      ours: () => timeReport(large, REPORTS_PER_RUN),
      bare: () => timeAggregate(bare, REPORTS_PER_RUN),
    });
    const ours = median(reports.ours.map(median));
    const [whole, linesAlone] = ["whole", "linesAlone"].map((query) =>
      median(reports.bare.map((run) => median(run[query]))),
    );

    assert.deepEqual([...small.person.errors, ...large.person.errors], []);
    return [
      growth("editGrowth", edits),
      growth("searchGrowth", searches),
      {
        key: "reportVsSql",
        value: ours / whole,
        detail: `${ms(ours)} on screen, ${ms(whole)} for the bare query; summing the lines without their invoices takes ${ms(linesAlone)}`,
      },
      {
        key: "listingSeconds",
        value: large.fillingMs / 1000,
        detail: "idle time after the large workspace's first sync until its listings are stored; one run",
      },
    ];
  },
};
