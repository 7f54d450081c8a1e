import { execFileSync } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { LARGE, type Measure, median } from "../bench.ts";
import { atSignIn, signIn } from "../browser/accountant.ts";
import { BarePglite } from "../browser/bare.ts";
import { untilListingsAreFilled } from "../browser/listings.ts";

/** Long enough for the upkeep that follows a first sync. */
const UPKEEP_MS = 17_000;
/** A browser that has just started is still busy with itself. */
const SETTLE_MS = 1500;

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
function tabMegabytes({ profile }): number {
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
    const person = await signIn(await atSignIn(bench, firm));
    await untilListingsAreFilled(person, firm);
    await pause(UPKEEP_MS);
    await person.closeBrowser();
    person.line.cut();

    const runs = await bench.inTurn({
      bare: () => bare.reopen(SETTLE_MS).finally(() => bare.closeBrowser()),
      async ours(run) {
        await person.openBrowser("about:blank");
        await person.page.addInitScript(WATCH);
        await pause(SETTLE_MS);
        await person.page.goto(`${person.origin}/w/${firm.workspaces[0].id}/invoices`);
        const [paintMs, readyMs] = await person.page.evaluate("moments");

        const category = run % 2 ? "Travel" : "Training";
        await person.page.keyboard.press("c");
        await person.pick(category);
        await person.page.locator("tr[aria-current=true]").getByText(category).waitFor();
        await person.page.getByLabel("Search invoices").fill("no such words");
        await person.sees("No invoice matches");
        const megabytes = tabMegabytes(person);
        await person.closeBrowser();
        return { paintMs, readyMs, megabytes };
      },
    });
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
