import { expect, onTestFinished, test } from "vitest";
import { runQuery } from "#client/copy/stored-listings.ts";
import { isMatchingWithin } from "#client/matching/queries.ts";
import { scopeTo } from "#client/queries/books.ts";
import { transactions } from "#shared/bank/tables.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { newId } from "#shared/values/id.ts";
import { openBank, part } from "#tests/support/bank.ts";
import { emptyCopy } from "#tests/support/copy.ts";

test("matching is within a bound only while a payment is open and few enough invoices are unpaid", async () => {
  const db = await emptyCopy();
  onTestFinished(() => db.destroy());
  const { bill, pay, match, all } = await openBank();
  const workspaceId = newId();
  async function isWithin(most: number) {
    for (const table of [invoices, transactions])
      await new SqlRows(db, workspaceId).write(
        (await all(table)).map((row) => ({ table: table.name, id: row.id, row })),
      );
    return (await runQuery(db, scopeTo(workspaceId, isMatchingWithin(most)))).rows[0].isWithin;
  }

  const [first] = [await bill(100), await bill(200)];
  expect(await isWithin(2)).toBe(false);
  await pay(-200);
  expect([await isWithin(1), await isWithin(2)]).toEqual([false, true]);
  await match(await pay(-100), part(first, -100));
  expect(await isWithin(1)).toBe(true);
});
