import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { type Measure, median, percentile } from "../bench.ts";
import { atSignIn, signIn } from "../browser/accountant.ts";
import { untilListingsAreFilled } from "../browser/listings.ts";
import { showsTexts, timeToPaint } from "../browser/stopwatch.ts";

const FIRM = { workspaces: 50, invoices: 500, roles: [] };
const SEARCHED = [7, 8, 9, 12, 23, 34, 45, 50];
const ROWS = ".card-list .person";

export const measure: Measure = {
  keys: ["dashboardMs", "dashboardSockets"],
  async run(bench) {
    const firm = await bench.serve(FIRM);
    const person = await atSignIn(bench, firm);
    const { page } = person;
    const sockets = [];
    page.on("websocket", (socket) => sockets.push(new URL(socket.url()).pathname));
    await signIn(person);
    await untilListingsAreFilled(person, firm);
    const [syncing, others] = [true, false].map(
      (isSync) => sockets.filter((path) => (path === "/sync") === isSync).length,
    );
    assert.notEqual(syncing, 0);

    const search = page.getByLabel("Search workspaces");
    async function visit() {
      const keys = [];
      for (const n of SEARCHED) {
        // Emptying the field has all 50 counted again, and the next input must not wait for that.
        await search.fill("");
        const isAlone = `document.querySelectorAll("${ROWS}").length === 1 && ${showsTexts(ROWS, [`Client ${n}`])}`;
        keys.push(await timeToPaint(page, () => page.keyboard.insertText(`Client ${n}`), isAlone));
      }
      await search.fill("");
      const open = () => page.getByRole("link", { name: /^Client 1\b/ }).click();
      const openMs = await timeToPaint(page, open, `/\\d/.test(document.querySelector(".tiles .figure")?.textContent)`);

      await page.keyboard.type("gw");
      await page.getByRole("dialog").getByRole("combobox").fill("All workspaces");
      await sleep(300);
      const areCounted = `document.querySelectorAll("${ROWS} .person-controls > span:not(.badge)").length === ${FIRM.workspaces}`;
      const countsMs = await timeToPaint(page, () => page.keyboard.press("Enter"), areCounted);
      await person.sees("to categorize");
      return { keyMs: percentile(keys, 95), openMs, countsMs };
    }
    const { visits } = await bench.inTurn({ visits: visit });
    const of = (name: string) => Math.round(median(visits.map((each) => each[name])));

    assert.deepEqual(person.errors, []);
    return [
      {
        key: "dashboardMs",
        value: of("countsMs"),
        detail: `until 50 workspaces of 2,500 rows show what waits; meanwhile a search takes at most ${of("keyMs")} ms, and opening one ${of("openMs")} ms`,
      },
      {
        key: "dashboardSockets",
        value: syncing,
        detail: `opened for 50 workspaces' records, and ${others} for anything else`,
      },
    ];
  },
};
