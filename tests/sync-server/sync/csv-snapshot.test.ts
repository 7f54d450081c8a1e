import { PGlite } from "@electric-sql/pglite";
import { Kysely, sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { migrateCopy } from "#client/copy/copy-schema.ts";
import { tidyUp } from "#client/copy/copy-upkeep.ts";
import { pgliteDialect } from "#client/copy/pglite-dialect.ts";
import { shelveIndexes } from "#client/copy/shelve-indexes.ts";
import { FORMAT, Replica } from "#client/sync/replica.ts";
import { snapshotPage } from "#server/sync/snapshot.ts";
import { blankLine } from "#shared/invoices/blank.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { TABLES } from "#shared/records/tables.ts";
import { newId } from "#shared/values/id.ts";
import { startFirm } from "#tests/support/firm.ts";

const TEXTS = [
  "",
  " ",
  "null",
  "\\N",
  "\\.",
  "a\n\\.\nb",
  '"',
  '""a",',
  "a,b",
  "line\r\nbreak\r",
  "\t\\",
  "é𝄞",
  "0012",
];

async function pagesFor(firm, standing, csvFormat, rowsPerPage) {
  const pages = [];
  for (let resume = null; resume || pages.length === 0; ) {
    const page = await snapshotPage(
      firm.services.db,
      { workspaceId: firm.workspaceId, resume, csvFormat },
      standing,
      rowsPerPage,
    );
    pages.push(page);
    resume = page.next && { cursor: page.cursor, position: page.next };
  }
  return pages;
}

test("a snapshot taken by COPY is the server's rows, whatever their text, and leaves nothing to tidy twice", async () => {
  const firm = await startFirm();
  const invoiceId = newId();
  const awkward = Array.from({ length: 6000 }, (_, n) => {
    const text = TEXTS[n % TEXTS.length];
    const amounts = { net: n % 2 ? 2 ** 53 - 1 : -(2 ** 53 - 1), baseNet: n % 3 ? 0 : null };
    return {
      ...blankLine(invoiceId, n),
      ...amounts,
      description: text,
      quantity: n % 2 ? text : null,
      voided: n % 2 === 0,
      asRead: { description: text },
    };
  });
  await new SqlRows(firm.services.db, firm.workspaceId).write(
    awkward.map((row) => ({ table: "lines", id: row.id, row })),
  );

  const db = new Kysely({ dialect: pgliteDialect(await PGlite.create()) });
  onTestFinished(() => db.destroy());
  await migrateCopy(db);
  const replica = new Replica(db, firm.workspaceId, () => {});
  const pages = await pagesFor(firm, "accountant", FORMAT, 1000);
  const indexes = async () =>
    (await sql`select indexdef from pg_indexes where schemaname = 'public' order by 1`.execute(db)).rows;
  const before = await indexes();
  expect([await shelveIndexes(db, 1000), await shelveIndexes(db, 250_000)]).toEqual([false, true]);
  expect((await indexes()).length).toBeLessThan(before.length);
  for (const page of pages) await replica.takePage(page);

  expect(pages.flatMap(({ changes }) => changes)).toEqual([]);
  const copy = new Draft(new SqlRows(db, firm.workspaceId));
  for (const table of TABLES) expect(await copy.all(table)).toEqual(await firm.rows(table));
  expect([await tidyUp(db), await tidyUp(db)]).toEqual([true, false]);
  expect(await indexes()).toEqual(before);
  const analyzed =
    await sql`select n_distinct from pg_stats where tablename = 'lines' and attname = 'workspaceId'`.execute(db);
  expect(analyzed.rows).toEqual([{ n_distinct: 1 }]);
});

test("a client's CSV holds the books alone, and a device of another format gets plain rows", async () => {
  const firm = await startFirm();
  const tablesIn = (pages, part) => [...new Set(pages.flatMap((page) => page[part] ?? []).map(({ table }) => table))];
  const [asCsv, plain] = [
    await pagesFor(firm, "clientOwner", FORMAT, 7),
    await pagesFor(firm, "clientOwner", FORMAT - 1, 7),
  ];
  expect([tablesIn(plain, "csv"), tablesIn(plain, "changes")]).toEqual([[], tablesIn(asCsv, "csv")]);
  expect(
    new Set(TABLES.filter(({ name }) => tablesIn(asCsv, "csv").includes(name)).map(({ partition }) => partition)),
  ).toEqual(new Set(["books"]));
  expect(asCsv.map(({ next }) => next)).toEqual(plain.map(({ next }) => next));
});
