import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { Kysely } from "kysely";
import Papa from "papaparse";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { type CopyDatabase, migrateCopy } from "#client/copy/copy-schema.ts";
import { pgliteDialect } from "#client/copy/pglite-dialect.ts";
import { scopeTo } from "#client/queries/books.ts";
import { categoryTotals } from "#client/reports/queries.ts";
import { seedDemo } from "#server/demo/seed.ts";
import { openServices } from "#server/open-services.ts";
import { categories } from "#shared/categories/tables.ts";
import { ALL_DAYS } from "#shared/exports/selection.ts";
import { invoices, isCounted, lines } from "#shared/invoices/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { newId } from "#shared/values/id.ts";
import { HOSTILE_NAMES, openExportBooks, SALE } from "#tests/shared/exports/books.ts";
import { party } from "#tests/support/examples.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

/** Throws, with what the program said, unless it exits with 0. hledger reads its files in the locale's encoding. */
function call(program: string, ...args: string[]): Buffer {
  return execFileSync(program, args, { env: { ...process.env, LC_ALL: "C.UTF-8" }, maxBuffer: 2 ** 28, stdio: "pipe" });
}

/** What the app's profit and loss has for each category, by its own query on PGlite. */
async function profitAndLoss(store: Draft) {
  const pg = await PGlite.create();
  const copy: CopyDatabase = new Kysely({ dialect: pgliteDialect(pg) });
  await migrateCopy(copy);
  const workspaceId = newId();
  for (const table of [invoices, lines]) {
    const rows = await store.search(table, null);
    await new SqlRows(copy, workspaceId).write(rows.map((row) => ({ table: table.name, id: row.id, row })));
  }
  const { sql, parameters } = scopeTo(workspaceId, categoryTotals({ from: ALL_DAYS.first, to: ALL_DAYS.last }));
  const { rows } = await pg.query<{ categoryId: string | null; amount: number }>(sql, [...parameters]);
  await copy.destroy();
  return rows.filter(({ amount }) => amount !== 0);
}

/** Has both tools check their journal, and gives hledger's totals of the categories' accounts, with income positive. */
function checkedTotals(hledger: Buffer, beancount: Buffer): [account: string, amount: number][] {
  const [journal, ledger] = [join(temporaryFolder(), "books.journal"), join(temporaryFolder(), "books.beancount")];
  writeFileSync(journal, hledger);
  writeFileSync(ledger, beancount);
  call("hledger", "-f", journal, "check", "--strict", "ordereddates");
  expect(`${call("bean-check", ledger)}`).toBe("");
  const balances = call("hledger", "-f", journal, "balance", "^(Income|Expenses):[^:]*$", "-N", "-O", "csv");
  return Papa.parse<string[]>(`${balances}`.trim())
    .data.slice(1)
    .map(([account, amount]) => [account.split(":")[1], -Number(amount.replace(/[^\d-]/g, ""))]);
}

test("the demo's journals are accepted, and every category equals the profit and loss", async () => {
  const dataFolder = temporaryFolder();
  const services = await openServices(
    { dataFolder, host: "127.0.0.1", port: 0, demo: true },
    pino({ level: "silent" }),
  );
  onTestFinished(() => services.db.destroy());
  await seedDemo(services);
  const counterfoil = (...args) => call(process.execPath, "dist/server/counterfoil.js", ...args, "--data", dataFolder);
  const ids = `${counterfoil("workspaces")}`.match(/^\w+(?=\t)/gm);
  const seen = { creditNotes: 0, foreign: 0 };

  for (const id of ids) {
    const store = new Draft(new SqlRows(services.db, id));
    const exportAs = (format) => counterfoil("export", "--workspace", id, "--format", format);
    const theirs = new Map<string, number>();
    // What is uncategorized has an account under both Income and Expenses.
    for (const [name, amount] of checkedTotals(exportAs("hledger"), exportAs("beancount")))
      theirs.set(name, (theirs.get(name) ?? 0) + amount);
    const names = new Map(
      (await store.all(categories)).map(({ id, code, name }) => [id, code ? `${code} ${name}` : name]),
    );
    const ours = (await profitAndLoss(store)).map(
      ({ categoryId, amount }) => [names.get(categoryId) ?? "Uncategorized", amount] as const,
    );
    expect(theirs).toEqual(new Map(ours));

    const counted = (await store.all(invoices)).filter(isCounted);
    seen.creditNotes += counted.filter(({ creditNote }) => creditNote).length;
    seen.foreign += counted.filter(({ rateUsed }) => rateUsed).length;
  }
  expect(Math.min(seen.creditNotes, seen.foreign)).toBeGreaterThan(0);

  for (const format of ["hledger", "beancount", "xero", "xero-sales", "quickbooks", "quickbooks-sales", "datev"]) {
    const [once, again] = [1, 2].map(() => counterfoil("export", "--workspace", ids[0], "--format", format));
    expect(once.equals(again), format).toBe(true);
  }
  expect(`${counterfoil("verify")}`).toContain("sound");
});

test.each(["EUR", "JPY", "KWD"])("hostile names stay text, and apart, in books kept in %s", async (currency) => {
  const books = await openExportBooks(currency);
  await books.addRate("2026-03-02", "USD", "1.0837");
  for (const [index, name] of HOSTILE_NAMES.entries()) {
    const isSale = index % 5 === 1;
    const categoryId = await books.addCategory(name, null, isSale ? "income" : "expense");
    const details = { ...(isSale ? { ...SALE, buyer: party(name) } : { seller: party(name) }), number: name };
    const net = 10_001 * (index + 1);
    const { id } = await books.addInvoice(categoryId, [[net, 700], [-333]], { ...details, currency: "USD" });
    await books.addInvoice(categoryId, [[1000, 70]], { ...details, creditNote: true });
    const paid = (isSale ? 1 : -1) * (5000 + index);
    const part = { invoiceId: id, paid, settled: paid, writeOff: "exchange" };
    await books.pay({ amount: paid, counterparty: name, description: name }, [part]);
    await books.pay({ amount: -1 - index, counterparty: null, description: name });
  }
  await books.addInvoice(null, [[77]], { total: 78 });

  const theirs = checkedTotals(await books.write("hledger"), await books.write("beancount"));
  const ours = await profitAndLoss(books.store());
  expect(ours).toHaveLength(HOSTILE_NAMES.length + 1);
  expect(theirs.map(([, amount]) => amount).sort()).toEqual(ours.map(({ amount }) => amount).sort());
});
