import { LARGE, type Measure, median } from "../bench.ts";
import { BarePglite } from "../browser/bare.ts";
import { startBrowser, timeFirstSync } from "../browser/first-sync.ts";

const seconds = (ms: number) => `${(ms / 1000).toFixed(1)} s`;

export const measure: Measure = {
  keys: ["firstSyncVsCopy"],
  async run(bench) {
    const firm = await bench.serve(LARGE);
    const bare = await BarePglite.serve(bench, firm);
    const runs = await bench.inTurn({
      bare: () => bare.firstStart(),
      async ours() {
        const browser = await startBrowser(bench, await bench.folder());
        return timeFirstSync(browser, firm).finally(() => browser.close());
      },
    });
    const [ours, theirs] = [median(runs.ours), median(runs.bare.map(({ startMs, copyMs }) => startMs + copyMs))];
    const copyMs = median(runs.bare.map((run) => run.copyMs));
    return [
      {
        key: "firstSyncVsCopy",
        value: ours / theirs,
        detail: `${seconds(ours)} against ${seconds(theirs)}, of which COPY ${seconds(copyMs)}`,
      },
    ];
  },
};
