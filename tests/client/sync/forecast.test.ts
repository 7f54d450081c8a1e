import fc from "fast-check";
import { expect, test } from "vitest";
import { Forecast } from "#client/sync/forecast.ts";
import { execute } from "#shared/commands/execute.ts";
import { blankInvoice, blankLine } from "#shared/invoices/blank.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { preferences } from "#shared/preferences/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { keyOf } from "#shared/records/store.ts";
import { deriveId } from "#shared/values/id.ts";
import { envelope } from "#tests/support/protocol-client.ts";

const [ada, ben] = ["Ada", "Ben"].map((name) => ({ userId: deriveId(name), standing: "accountant" }));
const INVOICES = [0, 1, 2].map((n) => ({
  ...blankInvoice(deriveId(n), "EUR", `${n}`),
  partnerId: deriveId("partner"),
  total: 100,
}));
const LINES = INVOICES.flatMap(({ id }) => [blankLine(id, 0), blankLine(id, 1)]);

function serverRows() {
  const rows = new Draft({ load: async () => [], search: async () => [] });
  rows.put(preferences, { id: deriveId("preferences"), currency: "EUR" });
  rows.apply(INVOICES.map((row) => ({ table: "invoices", id: row.id, row })));
  rows.apply(LINES.map((row) => ({ table: "lines", id: row.id, row })));
  return rows;
}

const edit = (command, rows, field, values) =>
  fc
    .record({
      id: fc.constantFrom(...rows.map(({ id }) => id)),
      saw: fc.constantFrom(...values),
      value: fc.constantFrom(...values),
    })
    .map((each) => envelope(command, { edits: [{ ...each, field }] }));
const anyCommand = fc.oneof(
  edit(editLines, LINES, "net", [0, 50, 100]),
  edit(editLines, LINES, "description", ["", "Flour"]),
  edit(editInvoices, INVOICES, "number", [null, "R-1", "R-2"]),
  edit(editInvoices, INVOICES, "voided", [false, true]),
);
const sorted = (changes) => changes.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)));

test("what it reuses is always what running the whole queue again would give", async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("make", "make", "accept", "refuse", "colleague"), anyCommand), {
    minLength: 20,
    maxLength: 40,
  });
  const property = fc.asyncProperty(steps, async (events) => {
    const [rows, forecast, queue] = [serverRows(), new Forecast(), []];
    let shown = await forecast.renew(queue, rows, ada, []);
    for (const [event, command] of events) {
      if (event === "make") {
        const visible = new Draft(rows);
        visible.apply(shown);
        visible.apply(await forecast.extend([command], visible, ada));
        queue.push(command);
        shown = visible.changes();
      } else {
        const judged = event === "colleague" ? command : queue.shift();
        const actor = event === "colleague" ? ben : ada;
        const news = judged && event !== "refuse" ? (await execute(judged, rows, actor, judged.madeAt)).changes : [];
        rows.apply(news);
        shown = await forecast.renew(queue, rows, ada, news);
      }
      expect(sorted(shown)).toEqual(sorted(await new Forecast().renew(queue, rows, ada, [])));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a command whose rows have not changed is not run again, unless the role has", async () => {
  const [rows, forecast] = [serverRows(), new Forecast()];
  const queue = LINES.map(({ id }) =>
    envelope(editLines, { edits: [{ id, field: "description", saw: "", value: "Flour" }] }),
  );
  const before = await forecast.renew(queue, rows, ada, []);
  const news = [{ table: "lines", id: LINES[2].id, row: { ...LINES[2], net: 5 } }];
  rows.apply(news);
  const after = await forecast.renew(queue, rows, ada, news);
  expect(after.map(({ row }, index) => row === before[index].row)).toEqual([true, true, false, true, true, true]);
  expect(await forecast.renew(queue, rows, { ...ada, standing: "clientMember" }, [])).toEqual([]);
});
