import { expect, test } from "vitest";
import { transactions } from "#shared/bank/tables.ts";
import { pairTransfer } from "#shared/bank/transfers.ts";
import { openBank, part, refused } from "#tests/support/bank.ts";

const SAVINGS = { accountNumber: "Savings" };

async function withTwoHalves() {
  const bank = await openBank();
  const [out, into] = [await bank.pay(-500), await bank.pay(500, SAVINGS)];
  const pair = (automatic, a = out, b = into) =>
    bank.run("accountant", pairTransfer, { outId: a.id, inId: b.id, automatic });
  async function typesOf(...rows) {
    await bank.sums();
    return Promise.all(rows.map(async ({ id }) => (await bank.get(transactions, id)).type));
  }
  return { ...bank, out, into, pair, typesOf };
}

test("a transfer goes out of one account and into another, with equal amounts unless the currencies differ", async () => {
  const { out, into, pair, pay, typesOf } = await withTwoHalves();
  expect(await pair(false, out, await pay(500))).toEqual(refused(/two different accounts/));
  expect(await pair(false, into, out)).toEqual(refused(/one payment out and one in/));
  expect(await pair(false, out, await pay(499, SAVINGS))).toEqual(refused(/amounts differ/));
  const dollars = await pay(540, { currency: "USD" });
  expect(await pair(false, out, dollars)).toEqual([]);
  expect(await pair(false)).toEqual(refused(/meanwhile/));
  expect(await typesOf(out, dollars, into)).toEqual(["ownTransfer", "ownTransfer", null]);
});

test("another type on one half frees both, and the machine does not pair them again", async () => {
  const { out, into, pair, setType, typesOf } = await withTwoHalves();
  await pair(true);
  expect(await typesOf(out, into)).toEqual(["ownTransfer", "ownTransfer"]);
  await setType(out, null);
  expect(await pair(true)).toEqual([]);
  expect(await typesOf(out, into)).toEqual([null, null]);
});

test("undoing one half's import frees the other, which the machine may pair again", async () => {
  const { out, into, pair, pay, unimport, typesOf } = await withTwoHalves();
  await pair(false);
  await unimport(into, 1);
  expect([await pair(true), await typesOf(out)]).toEqual([[], [null]]);
  await pair(true, out, await pay(500, SAVINGS));
  expect(await typesOf(out)).toEqual(["ownTransfer"]);
});

test("a person's match pushes aside the machine's transfer, but not one that a person confirmed", async () => {
  for (const confirmed of [false, true]) {
    const { out, into, pair, bill, match, typesOf } = await withTwoHalves();
    await pair(true);
    if (confirmed) await pair(false);
    expect(await match(out, part(await bill(500), -500))).toEqual(confirmed ? refused(/half of a transfer/) : []);
    expect(await typesOf(out, into)).toEqual(Array(2).fill(confirmed ? "ownTransfer" : null));
  }
});

test("a person's transfer pushes aside the machine's match and the machine's transfer", async () => {
  const { out, into, pair, pay, bill, machine, sums, typesOf } = await withTwoHalves();
  const [invoice, other] = [await bill(500), await pay(-500)];
  await machine(out, part(invoice, -500));
  await pair(true, other, into);
  expect(await pair(false)).toEqual([]);
  expect([await sums(invoice), await typesOf(out, into, other)]).toEqual([[0], ["ownTransfer", "ownTransfer", null]]);
});
