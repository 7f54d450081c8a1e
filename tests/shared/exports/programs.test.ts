import { expect, test } from "vitest";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { historyOf } from "#shared/exports/changes.ts";
import { recordExport, setExportCode } from "#shared/exports/commands.ts";
import { fileDocuments, indexOf } from "#shared/exports/formats/documents.ts";
import { exportedOf } from "#shared/exports/plan.ts";
import { createEntity } from "#shared/parties/commands.ts";
import { newId } from "#shared/values/id.ts";
import { party } from "#tests/support/examples.ts";
import { batchOf, datevBooks, HOSTILE_NAMES, missingIn, openExportBooks, rowsOf, SALE } from "./books.ts";

test("Xero: missing codes stop the export, and then credit notes are negative in their own currency", async () => {
  const books = await openExportBooks();
  const flour = await books.addCategory("Flour");
  await books.addRate("2026-03-02", "JPY", "160");
  await books.addInvoice(flour, [[1000, 70]], { dueDate: "2026-04-01" });
  await books.addInvoice(flour, [[500, 35]], { currency: "JPY", creditNote: true, deliveryDate: "2026-03-03" });
  await books.addInvoice(null, [[1]], { number: "R-3" });
  await books.addInvoice(flour, [[2]], { ...SALE, number: "S-1" });

  const plan = await books.plan("xero");
  expect(missingIn(plan)).toEqual([
    "Account for Flour",
    "Tax code for expenses at 7%",
    expect.stringContaining("7% in JPY"),
  ]);
  expect(plan.leftOut).toMatchObject([{ title: "Invoice R-3, Auental Mill", reason: "A line has no category" }]);
  await expect(books.write("xero")).rejects.toThrow("Account for Flour");

  await books.setCode("xero", "account", flour, "310");
  for (const rate of ["7", "7/JPY"]) await books.setCode("xero", "expenseTax", rate, "Reduced");
  const columns = "*InvoiceNumber *InvoiceDate *DueDate *UnitAmount TaxAmount Currency *AccountCode *TaxType".split(
    " ",
  );
  expect(rowsOf(await books.write("xero")).map((row) => columns.map((column) => row[column]))).toEqual([
    ["R-1", "02/03/2026", "01/04/2026", "10.00", "0.70", "EUR", "310", "Reduced"],
    ["R-1 (2)", "03/03/2026", "03/03/2026", "-500", "-35", "JPY", "310", "Reduced"],
  ]);
  expect(missingIn(await books.plan("xero-sales"))).toEqual(["Tax code for income at 7%"]);
});

test("QuickBooks: bills take the category's code, sales need an item, and credit notes are named", async () => {
  const books = await openExportBooks();
  const [flour, bread] = [await books.addCategory("Flour", "5000"), await books.addCategory("Bread", "4000", "income")];
  await books.addInvoice(flour, [[1000, 70]]);
  await books.addInvoice(flour, [[100, 7]], { number: "R-2", creditNote: true });
  await books.addInvoice(bread, [[2000, 140]], SALE);
  for (const kind of ["expenseTax", "incomeTax"]) await books.setCode("quickbooks", kind, "7", "7% R");

  expect(`${await books.write("quickbooks")}`.split("\r\n").slice(1)).toEqual([
    "R-1,Auental Mill,02/03/2026,02/03/2026,,,,5000,Flour,10.00,EUR,7% R,0.70",
    "",
  ]);
  expect((await books.plan("quickbooks")).leftOut).toMatchObject([{ title: "Credit note R-2, Auental Mill" }]);
  expect(missingIn(await books.plan("quickbooks-sales"))).toEqual(["Product or service for Bread"]);
  await books.setCode("quickbooks", "item", bread, "Loaves");
  expect(rowsOf(await books.write("quickbooks-sales"))).toMatchObject([
    { "*Customer": "Hotel Seeblick", "Item(Product/Service)": "Loaves", "*ItemAmount": "20.00", ItemTaxAmount: "1.40" },
  ]);
});

test("DATEV: gross amounts with their side, in Windows-1252", async () => {
  const books = await datevBooks();
  const [flour, bread] = [
    await books.addCategory("Flour", "3300"),
    await books.addCategory("Bread", "8300A", "income"),
  ];
  const seller = party("Mühle Győr €");
  const twoLines = [1000, 2000].map((net) => [net, (net * 7) / 100]);
  const { partnerId } = await books.addInvoice(flour, twoLines, { seller, number: "R 1.a" });
  await books.addInvoice(flour, [[100, 7]], { number: "R-2", creditNote: true });
  await books.addInvoice(bread, [[2000, 140]], { ...SALE, number: "S-1" });
  await books.setCode("datev", "creditor", partnerId, "70123");

  const [header, headings, ...bookings] = await batchOf(books);
  expect([header, headings, ...bookings].map(({ length }) => length)).toEqual([31, 125, 125, 125, 125]);
  expect(header.slice(0, 5)).toEqual(["EXTF", "700", "21", "Buchungsstapel", "13"]);
  expect(header.slice(10, 16)).toEqual(["1001", "7", "20260101", "4", "20260101", "20260302"]);
  expect(headings[113]).toBe("Festschreibung");
  expect(bookings.map((fields) => fields.slice(0, 14).join(";"))).toEqual([
    "32,10;H;EUR;;;;70123;3300;8;0203;R1a;;;Mühle Gyor \x80",
    "1,07;S;EUR;;;;70000;3300;8;0203;R-2;;;Auental Mill",
    "21,40;S;EUR;;;;10000;8300;;0203;S-1;;;Hotel Seeblick",
  ]);
});

test("DATEV: a batch stays within a financial year, and a code that does not fit counts as missing", async () => {
  const books = await datevBooks({ yearStart: "3", creditor: "700000" });
  const flour = await books.addCategory("Flour", "F-1");
  await books.addInvoice(flour, [[100, 7]], { issueDate: "2026-02-28" });
  await books.addInvoice(flour, [[200, 14]], { issueDate: "2026-03-01" });
  const plan = await books.plan("datev", { first: "2026-01-01", last: "2026-03-31" });
  expect(plan.selection).toMatchObject({ first: "2026-03-01", last: "2026-03-31" });
  expect(plan.leftOut).toMatchObject([{ reason: expect.stringContaining("Before March 2026") }]);
  expect(missingIn(plan)).toEqual(["Account for Flour", "Collective creditor account"]);
});

test("users' text is never a formula, a new row or a path", async () => {
  const books = await datevBooks();
  for (const program of ["xero", "quickbooks"]) await books.setCode(program, "expenseTax", "7", "=1");
  const flour = await books.addCategory("Flour", "3300");
  const names = [...HOSTILE_NAMES, "../../up", "C:\\down"];
  for (const name of names) await books.addInvoice(flour, [[100, 7]], { seller: party(name), number: name });

  const filed = await fileDocuments(books.store(), (await books.plan("documents")).entries);
  const files = [await books.write("xero"), await books.write("quickbooks"), indexOf(filed, new Map())];
  for (const rows of [...files.map((file) => rowsOf(file).map(Object.values)), (await batchOf(books)).slice(2)]) {
    expect(rows).toHaveLength(names.length);
    expect(rows.flat().filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  }
  expect(new Set(filed.map(({ path }) => path)).size).toBe(names.length);
  for (const { path } of filed) expect(path).toMatch(/^expenses\/2026-03-02[^/\\:.\n]*\.xml$/);
});

test("a code is checked, and another person's is not overwritten unseen", async () => {
  const books = await datevBooks();
  const adviser = { program: "datev", kind: "adviser", subject: "" } as const;
  const set = (saw, value) => books.run("accountant", setExportCode, { ...adviser, saw, value });
  expect(await set("1001", "12")).toMatchObject([{ reason: "This code must be a number from 1001 to 9999999." }]);
  expect(await set("", "2002")).toMatchObject([{ code: "conflict", useMine: { saw: "1001", value: "2002" } }]);
  expect(await set("1001", "")).toEqual([]);
  expect(missingIn(await books.plan("datev"))).toEqual(["Adviser number"]);
});

test("invoices that were changed, moved, added or voided since an export are flagged, until the next", async () => {
  const books = await openExportBooks();
  const add = (number) => books.addInvoice(null, [[100]], { number });
  const march = { first: "2026-03-01", last: "2026-03-31" };
  async function changes(format = "hledger") {
    const { selection, entries } = await books.plan(format, march);
    return (await historyOf(books.store(), selection, entries)).changes.map(({ what, title }) => `${what} ${title}`);
  }
  async function exportMarch() {
    const { selection, entries } = await books.plan("hledger", march);
    await books.must(recordExport, { id: newId(), ...selection, invoices: exportedOf(entries) });
  }

  const [changed, moved, voided] = [await add("A"), await add("B"), await add("C"), await add("D")];
  expect(await changes()).toEqual([]);
  await exportMarch();
  await books.editInvoice(changed, "total", 200);
  await books.editInvoice(moved, "issueDate", "2026-04-01");
  await books.editInvoice(voided, "voided", true);
  await add("E");
  expect((await changes()).map((change) => change.split(",")[0]).sort()).toEqual([
    "Added Invoice E",
    "Changed Invoice A",
    "Changed Invoice B",
    "Voided Invoice C",
  ]);
  expect(await changes("beancount")).toEqual([]);
  await add("F");
  await exportMarch();
  expect(await changes()).toEqual([]);
});

test.for(["xero", "quickbooks", "datev"])(
  "a file for %s holds no invoice that its client could withdraw, whoever makes it",
  async (format) => {
    const { addCategory, addInvoice, plan, run } = await openExportBooks();
    const finished = await addInvoice(await addCategory("Goods"), [[1000, 70]], { number: "1" });
    const untouched = await addInvoice(null, [[2000, 140]], { number: "2" });
    const withdraw = ({ documentId: id }) => run("clientMember", withdrawDocument, { id });
    expect((await plan(format)).entries.map(({ invoice }) => invoice.id)).toEqual([finished.id]);
    expect(await withdraw(finished)).toMatchObject([{ code: "refused" }]);
    expect(await withdraw(untouched)).toEqual([]);
  },
);

test("a file that mixes entities, or whose amounts the program will convert or round, comes with a caution", async () => {
  const books = await openExportBooks();
  const cautions = async (format, more = {}) => (await books.plan(format, more)).cautions.join(" ");
  const goods = await books.addCategory("Goods");
  const { entityId } = await books.addInvoice(goods, [[1000, 70]]);
  expect(await cautions("xero")).toBe("");

  await books.must(createEntity, { id: newId(), name: "Lindenhof Café", aliases: [], taxIds: [] });
  await books.addRate("2026-03-02", "KWD", "0.33");
  await books.addInvoice(goods, [[1005, 70]], { currency: "KWD", buyer: party("Lindenhof Café") });
  expect(await cautions("xero")).toMatch(/2 entities.*exchange rates.*two decimals/);
  expect(await cautions("datev")).toMatch(/2 entities[^.]*\.[^.]*\.$/);
  expect([await cautions("xero", { entityId }), await cautions("hledger")]).toEqual(["", ""]);
});
