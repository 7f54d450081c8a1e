import { execFileSync } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { LARGE, type Measure, median } from "../bench.ts";
import { BarePglite } from "../browser/bare.ts";
import { startBrowser, timeFirstSync } from "../browser/first-sync.ts";
import { untilListingsAreFilled } from "../browser/listings.ts";

/** Long enough for the upkeep that follows a first sync. */
const UPKEEP_MS = 17_000;

/** Each is the time from navigation to the end of the first frame that shows it. Only live rows can be selected. */
const WATCH = `{
  const shown = (selector) => new Promise((resolve) => {
    const watch = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      watch.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    watch.observe(document, { subtree: true, childList: true });
  });
  globalThis.moments = Promise.all([shown("table[aria-label=Invoices] tbody td"), shown("table[aria-label=Invoices] tbody input")]);
}`;

/** The resident size of the browser's largest renderer, which holds the page, its workers and the shared libraries. */
function tabMegabytes(profile: string): number {
  const processes = execFileSync("ps", ["-eww", "-o", "rss,args"], { encoding: "utf8" }).split("\n");
  const own = processes.filter((line) => line.includes("--type=renderer") && line.includes(profile));
  return (Math.max(...own.map((line) => Number.parseInt(line, 10))) * 1024) / 1e6;
}

export const measure: Measure = {
  keys: ["firstPaintVsPglite", "readyVsPglite", "tabMb"],
  async run(bench) {
    const firm = await bench.serve(LARGE);
    const bare = await BarePglite.serve(bench, firm);
    await bare.firstStart();
    const profile = await bench.folder();
    const first = await startBrowser(bench, profile);
    await timeFirstSync(first, firm);
    await untilListingsAreFilled({ page: first }, firm);
    await pause(UPKEEP_MS);
    await first.close();
    await firm.server.kill();

    const sides = {
      bare: () => bare.reopen().finally(() => bare.closeBrowser()),
      async ours(run) {
        const browser = await startBrowser(bench, profile);
        await browser.goTo(`http://localhost:${firm.server.port}/w/${firm.workspaces[0].id}/invoices`, WATCH);
        const [paintMs, readyMs] = await browser.evaluate("moments");

        const category = run % 2 ? "Travel" : "Training";
        const shows = (selector, text) =>
          browser.until(`document.querySelector("${selector}").textContent.includes("${text}")`, 30_000);
        await browser.press("c");
        await browser.type("[role=dialog] input", category);
        await shows("[role=option][aria-selected=true]", category);
        await browser.press("Enter");
        await shows("tr[aria-current=true]", category);
        await browser.type("[aria-label='Search invoices']", "no such words");
        await shows("main", "No invoice matches");
        const megabytes = tabMegabytes(profile);
        await browser.close();
        return { paintMs, readyMs, megabytes };
      },
    };
    // A browser keeps compiled code only after a few starts, as it has for anyone who works here daily.
    for (const run of [0, 1]) for (const reopen of Object.values(sides)) await reopen(run);
    const runs = await bench.inTurn(sides);
    const [bareMs, ours] = [median(runs.bare), (name) => median(runs.ours.map((run) => run[name]))];
    const against = (key, ms) => ({
      key,
      value: ms / bareMs,
      detail: `${Math.round(ms)} ms against ${Math.round(bareMs)} ms`,
    });
    return [
      against("firstPaintVsPglite", ours("paintMs")),
      against("readyVsPglite", ours("readyMs")),
      { key: "tabMb", value: ours("megabytes"), detail: "Resident, after an edit and a search of all invoices" },
    ];
  },
};
