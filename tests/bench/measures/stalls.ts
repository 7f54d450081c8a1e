import { createHash } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { MAX_EDITS } from "#shared/commands/edit-command.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { filePath } from "#shared/files/holders.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { scanOf } from "#tests/sync-server/reading/printed.ts";
import { LARGE, type Measure, median, percentile } from "../bench.ts";
import { Device, headersOf } from "../sync/device.ts";
import { booksOf, categorize, ourTeam } from "../sync/our-team.ts";
import { Load } from "../sync/team.ts";
import { type Served, serveWatched } from "../sync/usage.ts";

const OWN_LINES = 5000;
const BACKLOG = 5000;
const QUIET_MS = 2000;

async function haveScanRead(served: Served, device: Device, number: string): Promise<void> {
  const [{ id: workspaceId }] = served.workspaces;
  const items = Array.from({ length: 12 }, (_, n) => `Flour, sack ${n + 1}          10.00 EUR`);
  const scan = scanOf(
    ["Millbrook Flour Ltd", `Invoice no. ${number}`, ...items, "Total          120.00 EUR"].join("\n"),
  );
  const sha256 = createHash("sha256").update(scan).digest("hex");
  const id = documentIdFor(sha256);
  let status = "waiting";
  device.onChanges = (changes) => {
    status = changes.findLast((change) => change.table === "documents" && change.id === id)?.row.status ?? status;
  };
  device.run(workspaceId, uploadDocument, [{ sha256, fileName: "scan.png", fileBytes: scan.length, comment: "" }]);
  await device.settled();
  const request = { method: "PUT", headers: headersOf(served, served.admin), body: scan };
  const { ok } = await fetch(served.url + filePath(workspaceId, { holder: "documents", id }), request);
  if (ok) await device.until(() => status !== "waiting");
  if (status !== "read") throw new Error("The scan was not read.");
}

/** Two accountants edit the large workspace at 100 edits a second, while a third device does something heavy in it. */
export const measure: Measure = {
  keys: ["p99MsQuiet", "p99MsBesideSnapshot", "p99MsBesideOcr", "p99MsBesideBacklog", "p99MsBesideBulkEdit"],
  async run(bench) {
    const served = await serveWatched(bench, LARGE);
    const [{ id, people }] = served.workspaces;
    const books = booksOf(served, id);
    const own = { ...books, lines: books.lines.splice(0, OWN_LINES) };
    const load = new Load(await ourTeam(bench, served, id, [served.admin, people[0]]), own);
    const other = await Device.connect(served, served.admin);
    bench.atEnd(() => other.close());

    const run = (inputs: unknown[]) => {
      other.run(id, editLines, inputs);
      return other.settled();
    };
    const beside = (work: (run: number) => Promise<unknown>) => async (n: number) => {
      const began = performance.now();
      const latencies = await load.steadily(100, work(n));
      return { p50: median(latencies), p99: percentile(latencies, 99), seconds: (performance.now() - began) / 1000 };
    };
    await load.flatOut(10, QUIET_MS);
    const results = await bench.inTurn({
      p99MsQuiet: beside(() => delay(QUIET_MS)),
      p99MsBesideSnapshot: beside(async () => {
        const newcomer = await Device.connect(served, served.admin, new Map());
        bench.atEnd(() => newcomer.close());
        if ((await newcomer.takeSnapshot(id)) < 5 * LARGE.invoices) throw new Error("The snapshot is short of rows.");
      }),
      p99MsBesideOcr: beside((n) => haveScanRead(served, other, `S-${100 + n}`)),
      p99MsBesideBacklog: beside(() => run(categorize(books, BACKLOG).map((edit) => ({ edits: [edit] })))),
      p99MsBesideBulkEdit: beside(() => run([{ edits: categorize(books, MAX_EDITS) }])),
    });
    await load.check();

    return Object.entries(results).map(([key, runs]) => {
      const of = (name: string) => median(runs.map((each) => each[name]));
      const detail = `from edit to peer; p50 ${of("p50").toFixed(1)} ms, over ${of("seconds").toFixed(1)} s`;
      return { key, value: of("p99"), detail };
    });
  },
};
