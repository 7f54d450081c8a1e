import { sql } from "kysely";
import { afterAll, beforeAll, expect, test } from "vitest";
import { countTransactions, transactionMonths, transactionSlice } from "#client/bank/queries.ts";
import { LISTING_NAMES, storedName } from "#client/copy/listings.ts";
import { fillListings, runQuery } from "#client/copy/stored-listings.ts";
import { waitingWork } from "#client/home/queries.ts";
import { countInvoices, invoiceMonths, invoiceSlice, NO_FILTERS } from "#client/invoices/queries.ts";
import { scopeTo } from "#client/queries/books.ts";
import { QueryDesk } from "#client/queries/query-desk.ts";
import { Examples } from "#client/suggestions/examples.ts";
import { LINE_EXAMPLES, openLines } from "#client/suggestions/queries.ts";
import { transactions } from "#shared/bank/tables.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { newId } from "#shared/values/id.ts";
import { generateBooks } from "#tests/bench/seed/books.ts";
import { emptyCopy } from "#tests/support/copy.ts";

const CATEGORIES = ["income", "expense", "expense"].map((direction) => ({ id: newId(), direction, type: "fee" }));
const MASTERS = { lastDay: "2026-03-31", entityId: newId(), accountantId: newId() };
const SLICE = { offset: 0, limit: 1000, marker: sql`0`.as("sliceOffset") };
let db;

beforeAll(async () => {
  db = await emptyCopy();
});
afterAll(() => db.destroy());

async function workspaceOf(invoiceCount: number) {
  const id = newId();
  const changes = [...generateBooks(invoiceCount, { ...MASTERS, categories: CATEGORIES, cashCategories: CATEGORIES })];
  const rows = new SqlRows(db, id);
  await rows.write(changes);
  const held = async (table: string) =>
    (await sql`select * from ${sql.table(table)} where "workspaceId" = ${id} order by id`.execute(db)).rows;
  return {
    id,
    rows,
    held,
    all: (table: string) => changes.filter((change) => change.table === table).map(({ row }) => row),
    put: (table: string, row) => rows.write([{ table, id: row.id, row }]),
    remove: (table: string, row) => rows.write([{ table, id: row.id, row: null }]),
    ask: async (query) => (await runQuery(db, scopeTo(id, query))).rows,
    async fill() {
      while (await fillListings(db, id));
    },
    async expectStoredIsTrue() {
      for (const name of LISTING_NAMES) expect(await held(storedName(name))).toEqual(await held(name));
    },
  };
}

test("stored listings follow every kind of write, also while they are being filled", async () => {
  const [books, others] = [await workspaceOf(450), await workspaceOf(3)];
  await others.fill();
  const [invoices, lines] = [books.all("invoices"), books.all("lines")];
  const latest = invoices.toSorted((a, b) => a.month.localeCompare(b.month)).at(-1);
  expect(await books.held("invoiceListingStored")).toEqual([]);

  await fillListings(db, books.id);
  expect((await books.held("invoiceListingStored")).length).toBeLessThan(450);
  await books.put("invoices", { ...latest, month: "", bookingDate: null });
  await books.fill();
  await books.expectStoredIsTrue();

  await books.put("lines", { ...lines[0], categoryId: null, description: "Changed" });
  await books.put("lines", { ...lines[1], invoiceId: invoices[9].id });
  await books.put("lines", { ...lines[3], id: newId() });
  await books.remove("lines", lines[7]);
  await books.remove("invoices", invoices[20]);
  await books.put("partners", { ...books.all("partners")[0], name: "Renamed" });
  await books.remove("partners", books.all("partners")[1]);
  await books.put("transactions", { ...books.all("transactions")[0], description: "Changed" });
  await books.expectStoredIsTrue();
  await others.expectStoredIsTrue();

  await books.rows.clear(transactions);
  expect(await books.held("transactionListingStored")).toEqual([]);
});

test("a huge change empties a listing, whose queries stay right until the desk has filled it again", async () => {
  const books = await workspaceOf(1);
  await books.fill();
  await sql`
    insert into transactions ("workspaceId", id, "accountId", "statementId", date, month, amount, currency)
    select ${books.id}, n, '', '', '2026-01-01', '2026-01', n, 'EUR' from generate_series(1, 5001) n`.execute(db);
  expect(await books.held("transactionListingStored")).toEqual([]);
  expect(await books.ask(countTransactions(NO_FILTERS))).toEqual([{ total: 5002 }]);

  new QueryDesk(db).keepListings([books.id]);
  const complete = sql`select from "listingProgress" where "workspaceId" = ${books.id} and complete`;
  await expect.poll(async () => (await complete.execute(db)).rows.length, { timeout: 60_000 }).toBe(2);
  expect(await books.held("transactionListingStored")).toHaveLength(5002);
});

test("lists give the same rows before and after the listings are stored", async () => {
  const books = await workspaceOf(120);
  const [invoice, second] = books.all("invoices");
  const [partner] = books.all("partners");
  const [, one, two] = books.all("lines");
  await books.put("lines", { ...one, description: "ÄPFEL 100%", categoryId: null });
  await books.put("lines", { ...two, description: "Birnen" });
  const found = async (filters, sort = "number") =>
    (await books.ask(invoiceSlice({ ...NO_FILTERS, ...filters }, sort, SLICE))).map(({ id }) => id);
  const idsOf = (rows) => rows.map(({ id }) => id);
  const monthsOf = (table) => [...new Set(books.all(table).map(({ month }) => month))].sort().reverse();

  for (const prepare of [() => {}, books.fill]) {
    await prepare();
    expect(await found({ search: `irne äpf ${second.number.toLowerCase()}` })).toEqual([second.id]);
    expect(await found({ search: "%" })).toEqual([second.id]);
    expect(await found({ search: "%birnen" })).toEqual([]);
    expect(await found({ search: (invoice.total / 100).toFixed(2) })).toEqual([invoice.id]);
    const own = books.all("invoices").filter(({ partnerId }) => partnerId === partner.id);
    expect(await found({ search: partner.name.toUpperCase() })).toEqual(idsOf(own));
    expect(await found({}, "-total")).toEqual(idsOf(books.all("invoices").sort((a, b) => b.total - a.total)));
    expect(await found({ status: "uncategorized" })).toContain(second.id);
    expect(await found({ category: CATEGORIES[0].id })).toEqual([]);

    const open = await books.ask(openLines());
    const toCategorize = new Set(open.map(({ invoiceId }) => invoiceId)).size;
    expect(idsOf(open)).toContain(one.id);
    expect(await books.ask(waitingWork())).toEqual([{ toCategorize, toCheck: 0, toApprove: 0, unread: 0, toMatch: 0 }]);
    expect(await books.ask(countInvoices({ ...NO_FILTERS, status: "categorized" }))).toEqual([
      { total: 120 - toCategorize },
    ]);

    const [payment] = books.all("transactions");
    const search = payment.description.toUpperCase();
    expect(idsOf(await books.ask(transactionSlice({ search, month: payment.month }, "-amount", SLICE)))).toEqual([
      payment.id,
    ]);
    expect((await books.ask(invoiceMonths())).map(({ month }) => month)).toEqual(monthsOf("invoices"));
    expect((await books.ask(transactionMonths())).map(({ month }) => month)).toEqual(monthsOf("transactions"));
  }
});

test("a learner's examples are read in slices once, and then only where rows have changed", async () => {
  const books = await workspaceOf(600);
  const approved = books.all("lines").filter(({ categoryId }) => categoryId);
  const sizes = [];
  const examples = new Examples(LINE_EXAMPLES, async (query) => {
    const rows = await books.ask(query);
    sizes.push(rows.length);
    return rows;
  });
  expect(new Set((await examples.takeChanges()).keys())).toEqual(new Set(approved.map(({ id }) => id)));
  expect(Math.max(...sizes.splice(0))).toBeLessThan(approved.length);

  const [line, gone] = [approved[0], approved.at(-1)];
  const invoice = books.all("invoices").find(({ id }) => id === gone.invoiceId);
  await books.put("lines", { ...line, categoryId: CATEGORIES[0].id });
  await books.put("invoices", { ...invoice, voided: true });
  expect(examples.rowsChanged(["auditEntries"], undefined)).toBe(false);
  examples.rowsChanged(["lines", "invoices"], { lines: [line.id], invoices: [invoice.id] });
  expect(Object.fromEntries(await examples.takeChanges())).toEqual({
    [line.id]: expect.objectContaining({ category: CATEGORIES[0].id }),
    ...Object.fromEntries(approved.filter(({ invoiceId }) => invoiceId === invoice.id).map(({ id }) => [id, null])),
  });
  expect(sizes).toEqual([1]);

  await books.remove("lines", line);
  examples.rowsChanged(["lines"], undefined);
  expect([...(await examples.takeChanges())]).toEqual([[line.id, null]]);
});
