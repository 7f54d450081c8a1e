import fc from "fast-check";
import { expect, test } from "vitest";
import { importStatement, undoImport } from "#shared/bank/import-statement.ts";
import { recognisePayments } from "#shared/bank/recognise-payments.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { bankAccounts, statements, transactions } from "#shared/bank/tables.ts";
import { newId } from "#shared/values/id.ts";
import { refused } from "#tests/support/bank.ts";
import { openBooks } from "#tests/support/books.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";

function fileIn(format, rows, name = newId()) {
  const file = statementFile(name, statement(rows.map(payment)));
  return { ...file, reading: { ...file.reading, format } };
}

const undoing = ({ sha256 }) => ({ id: statementIdFor(sha256), sawWorkedOn: 0 });
const [withId, inCsv] = [{ bankId: "A" }, { counterparty: null, description: "CARD 4411 KIOSK" }];

test.for([
  [
    "CAMT, then CSV",
    [
      ["camt", withId],
      ["table", inCsv],
    ],
    1,
  ],
  [
    "CSV, then CAMT",
    [
      ["table", inCsv],
      ["camt", withId],
    ],
    1,
  ],
  [
    "one in CAMT, twins in CSV",
    [
      ["camt", withId],
      ["table", inCsv, inCsv],
    ],
    2,
  ],
  [
    "two bank ids, with a CSV between",
    [
      ["camt", withId],
      ["table", inCsv],
      ["camt", { bankId: "B" }],
    ],
    2,
  ],
  [
    "a CSV row stands for one bank id only",
    [
      ["table", inCsv],
      ["camt", withId],
      ["camt", { bankId: "B" }],
    ],
    2,
  ],
  [
    "other payees in one format",
    [
      ["table", {}],
      ["table", { counterparty: "Post office" }],
    ],
    2,
  ],
  [
    "a name cut short",
    [
      ["table", {}],
      ["table", { counterparty: "Corner Ki" }],
    ],
    1,
  ],
  [
    "a longer number",
    [
      ["table", { description: "Invoice 1" }],
      ["table", { description: "Invoice 14" }],
    ],
    2,
  ],
  [
    "other references",
    [
      ["table", { reference: "14" }],
      ["table", { reference: "1814" }],
    ],
    2,
  ],
  [
    "a reference that only one file has",
    [
      ["table", {}],
      ["table", { reference: "14" }],
    ],
    1,
  ],
])("equal amounts on one day: %s", async ([, files, count]) => {
  const { run, all } = await openBooks();
  for (const [format, ...rows] of files)
    expect(await run("accountant", importStatement, fileIn(format, rows))).toEqual([]);
  expect(await all(transactions)).toHaveLength(count);
});

test("an undone import keeps what another file shows", async () => {
  const { run, all } = await openBooks();
  const [camt, csv] = [fileIn("camt", [withId, { amount: -1, bankId: "B" }]), fileIn("table", [inCsv])];
  for (const file of [camt, csv]) await run("accountant", importStatement, file);
  await run("accountant", undoImport, undoing(camt));
  const { id } = undoing(csv);
  expect(await all(transactions)).toMatchObject([{ amount: -450, statementId: id, statementIds: [id] }]);
  await run("accountant", undoImport, undoing(csv));
  expect([await all(transactions), await all(statements)]).toEqual([[], []]);
});

test("a file goes into one account only, and an account takes one currency", async () => {
  const { run, all } = await openBooks();
  const accountId = newId();
  const mixed = statementFile(
    "a",
    ...["EUR", "USD"].map((currency) => statement([payment()], { accountId, currency })),
  );
  expect(await run("accountant", importStatement, mixed)).toEqual(refused(/is in EUR, and this file is in USD/));
  expect([await all(transactions), await all(bankAccounts)]).toEqual([[], []]);
  await run("accountant", importStatement, statementFile("a", statement([payment()])));
  const elsewhere = statementFile("a", statement([payment()], { accountId }));
  expect(await run("accountant", importStatement, elsewhere)).toEqual(refused(/imported already/));
});

const ledgers = fc.array(
  fc.record({
    day: fc.integer({ min: 1, max: 4 }),
    amount: fc.constantFrom(-450, -450, 900),
    payee: fc.constantFrom("Kiosk", "Mill"),
  }),
  { minLength: 1, maxLength: 14 },
);
const downloads = fc.array(
  fc.record({
    format: fc.constantFrom("camt", "table", "qif"),
    first: fc.integer({ min: 1, max: 4 }),
    days: fc.nat(3),
    undo: fc.boolean(),
  }),
  { minLength: 2, maxLength: 6 },
);
const WORDING = {
  camt: (payee, index) => ({ counterparty: payee, bankId: `id${index}` }),
  table: (payee) => ({ counterparty: null, description: `Card payment ${payee}` }),
  qif: (payee) => ({ counterparty: payee }),
};

test("whichever days are imported and undone, in whichever formats, each payment is there once", async () => {
  await fc.assert(
    fc.asyncProperty(ledgers, downloads, async (ledger, files) => {
      const { run, all } = await openBooks();
      const standing = new Set(files);
      const covers = ({ first, days }, day) => first <= day && day <= first + days;
      const inputOf = (file) =>
        fileIn(
          file.format,
          ledger.flatMap(({ day, amount, payee }, index) =>
            covers(file, day) ? { date: `2026-03-0${day}`, amount, ...WORDING[file.format](payee, index) } : [],
          ),
          `file ${files.indexOf(file)}`,
        );
      async function importAll() {
        for (const file of standing) expect(await run("accountant", importStatement, inputOf(file))).toEqual([]);
        return all(transactions);
      }
      function expectEachOnce(rows) {
        const shown = ledger.filter(({ day }) => [...standing].some((file) => covers(file, day)));
        expect(rows.map(({ date, amount }) => `${date} ${amount}`).sort()).toEqual(
          shown.map(({ day, amount }) => `2026-03-0${day} ${amount}`).sort(),
        );
      }

      const rows = await importAll();
      expectEachOnce(rows);
      expect(await importAll()).toEqual(rows);
      for (const file of files.filter(({ undo }) => undo)) {
        await run("accountant", undoImport, undoing(inputOf(file)));
        standing.delete(file);
        expectEachOnce(await all(transactions));
      }
      for (const file of files) standing.add(file);
      expectEachOnce(await importAll());
    }),
    { seed: 5, numRuns: 60 },
  );
});

test("thousands of equal payments on both sides are refused before they are compared", () => {
  const equal = (prefix) =>
    Array.from({ length: 5001 }, (_, n) => ({ id: `${prefix}${n}`, accountId: "a", date: "2026-03-02", amount: 999 }));
  expect(() => recognisePayments(equal("known"), equal("read"))).toThrow("so many equal payments");
  expect(recognisePayments(equal("same"), equal("same")).size).toBe(5001);
});
