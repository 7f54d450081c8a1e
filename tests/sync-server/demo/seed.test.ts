import { createHash } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { userWithEmail } from "#server/auth/users.ts";
import { DEMO_PEOPLE } from "#server/demo/people.ts";
import { seedDemo } from "#server/demo/seed.ts";
import { openBooksIn } from "#server/demo/steps/match-automatically.ts";
import { accountOf } from "#server/membership/account.ts";
import { openRequestsIn } from "#server/membership/join-requests.ts";
import { openServices } from "#server/open-services.ts";
import { loadNotes } from "#server/rooms/note-store.ts";
import type { Services } from "#server/services.ts";
import { lacksApproval, preparersOf } from "#shared/approvals/rules.ts";
import { bankAccounts } from "#shared/bank/tables.ts";
import { blockersOf, reviewMonth } from "#shared/closing/checks.ts";
import { periods, ticks } from "#shared/closing/tables.ts";
import { invoices as invoiceTable, lines as lineTable } from "#shared/invoices/tables.ts";
import { proposeMatches } from "#shared/matching/matcher/propose.ts";
import { proposeTransfers } from "#shared/matching/matcher/transfers.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { groupBy } from "#shared/values/groups.ts";
import { faultsInAllocations } from "#tests/support/allocations.ts";

async function booksIn(db) {
  const books = await db.selectFrom("workspaces").selectAll().orderBy("createdAt").execute();
  for (const book of books) {
    const rows = (table) => db.selectFrom(table).selectAll().where("workspaceId", "=", book.id);
    for (const table of ["members", "entities", "documents", "invoices", "lines", "statements", "transactions"]) {
      book[table] = await rows(table).execute();
    }
    for (const table of ["requests", "categoryRules", "allocations", "bankRules", "handedInFiles"])
      book[table] = await rows(table).execute();
    book.log = await rows("log").orderBy("seq").execute();
  }
  return books;
}

describe.each(["2026-06-17T10:30:00.000Z", "2027-01-01T00:00:00.000Z", "2028-02-29T23:59:00.000Z"])(
  "the demo, seeded at %s",
  (now) => {
    const daysAgo = (days) => new Date(Date.parse(now) - days * 86_400_000).toISOString().slice(0, 10);
    let services: Services;
    const storeOf = (id) => new Draft(new SqlRows(services.db, id));
    let books: Awaited<ReturnType<typeof booksIn>>;

    beforeAll(async () => {
      const dataFolder = await mkdtemp(join(tmpdir(), "counterfoil-demo-"));
      const settings = { dataFolder, host: "127.0.0.1", port: 0, demo: true };
      services = await openServices(settings, pino({ level: "silent" }), () => new Date(now));
      await seedDemo(services);
      books = await booksIn(services.db);
    });

    afterAll(async () => {
      await services.db.destroy();
      await rm(services.settings.dataFolder, { recursive: true, force: true });
    });

    test("has three clients, the bakery first", () => {
      expect(books.map(({ name, currency, entities }) => [name, currency, entities.length])).toEqual([
        ["Lindenhof Bakery", "EUR", 2],
        ["Quillmere Studio", "GBP", 1],
        ["Veldkamp Cycles", "EUR", 1],
      ]);
      expect(new Set(books.map((book) => book.createdAt)).size).toBe(3);
      expect(books[0].entities.find(({ name }) => name === "Lindenhof Bakery GmbH").taxIds).toContain("DE811907980");
    });

    test("gives everyone their role, and nobody a password", async () => {
      const [bakery, studio, cycles] = books.map(({ members }) =>
        Object.fromEntries(members.map(({ email, role }) => [email, role])),
      );
      const admin = { [DEMO_PEOPLE.accountantAdmin.email]: "accountantAdmin" };
      expect(bakery).toEqual({
        ...Object.fromEntries(Object.entries(DEMO_PEOPLE).map(([role, { email }]) => [email, role])),
        "amira@ashgrove.example": "accountant",
      });
      expect(studio).toEqual({
        ...admin,
        [DEMO_PEOPLE.accountant.email]: "accountant",
        "priya@quillmere.example": "clientOwner",
      });
      expect(cycles).toEqual({ ...admin, "sanne@veldkamp.example": "clientOwner" });
      const users = await services.db.selectFrom("users").select("passwordHash").distinct().execute();
      expect(users).toEqual([{ passwordHash: null }]);
    });

    test("has an admin who has joined nothing, two pending invitations and a request to join", async () => {
      const { db } = services;
      const henrik = await accountOf(db, (await userWithEmail(db, "henrik@ashgrove.example")).id);
      expect(henrik.workspaces.map(({ standing }) => standing)).toEqual(["guest", "guest", "guest"]);
      const invitations = db
        .selectFrom("invitations")
        .select(["workspaceId", "role", "state"])
        .where("expiresAt", ">", now);
      expect(await invitations.orderBy("role").execute()).toEqual([
        { workspaceId: books[0].id, role: "clientMember", state: "pending" },
        { workspaceId: null, role: "member", state: "pending" },
      ]);
      expect(await openRequestsIn(db, books[0].firmId)).toMatchObject([
        { name: "Amira Haddad", workspaceName: "Quillmere Studio" },
      ]);
    });

    test("has clients upload, and accountants categorize and import", () => {
      for (const { log, members } of books) {
        const authors = (name) => log.filter((entry) => entry.name === name).map((entry) => entry.userId);
        const roles = (name) => members.filter(({ id }) => authors(name).includes(id)).map(({ role }) => role);
        expect(roles("document.upload").join()).toMatch(/^(client\w+,?)+$/);
        expect(roles("line.edit").join()).toMatch(/^(accountant\w*,?)+$/);
        expect(roles("statement.import").join()).toMatch(/^(accountant\w*,?)+$/);
      }
    });

    test("has a year's invoices, whose lines and tax add up to their totals", () => {
      for (const [index, { invoices, lines, currency }] of books.entries()) {
        const [least, most] = index === 0 ? [325, 375] : [100, 150];
        expect(invoices.length).toBeGreaterThanOrEqual(least);
        expect(invoices.length).toBeLessThanOrEqual(most);
        expect(invoices.some((invoice) => invoice.creditNote)).toBe(true);
        expect(invoices.some((invoice) => invoice.currency !== currency)).toBe(true);
        const linesOf = groupBy(lines, (line) => line.invoiceId);
        for (const invoice of invoices) {
          const own = linesOf.get(invoice.id);
          expect(own.length).toBeLessThanOrEqual(6);
          expect(sumAmounts(own.flatMap((line) => [line.net, line.tax]))).toBe(invoice.total);
          expect(invoice).toMatchObject({ total: invoice.net + invoice.tax, warnings: "[]" });
          expect(invoice.dueDate >= invoice.issueDate).toBe(true);
        }
      }
    });

    test("numbers each seller's invoices by date, without gaps", () => {
      for (const { invoices } of books) {
        const originals = invoices.filter((invoice) => !invoice.duplicateOf);
        for (const own of groupBy(originals, (invoice) => invoice.sellerName).values()) {
          const inOrder = own.toSorted((a, b) => a.number.localeCompare(b.number));
          const counts = inOrder.map(({ number }) => Number(number.split("-")[1]));
          expect(counts).toEqual(counts.map((_, index) => counts[0] + index));
          expect(inOrder.map(({ issueDate }) => issueDate)).toEqual(own.map(({ issueDate }) => issueDate).sort());
        }
      }
    });

    test("holds every file under its digest", async () => {
      for (const row of books.flatMap(({ documents, statements }) => [...documents, ...statements])) {
        const bytes = await services.files.read(row.sha256);
        const sha256 = createHash("sha256").update(bytes).digest("hex");
        expect(row).toMatchObject({ sha256, fileBytes: bytes.length, fileArrived: 1 });
      }
    });

    test("has PDFs and photos among the invoices that wait, and a photo in answer to a request", async () => {
      const { documents, invoices, lines, requests } = books[0];
      const waiting = new Set(lines.filter((line) => line.categoryId === null).map((line) => line.invoiceId));
      const nameOf = (id) => documents.find((document) => document.id === id).fileName;
      const endings = invoices.filter(({ id }) => waiting.has(id)).map((row) => nameOf(row.documentId).slice(-3));
      expect(new Set(endings)).toEqual(new Set(["pdf", "jpg", "xml"]));
      const answered = requests.filter(({ status }) => status === "answered");
      expect(answered.map(({ documentId }) => nameOf(documentId))).toEqual(["IMG_2041.jpg"]);
    });

    test("has statements that chain, in accounts that stay in credit and grow", async () => {
      for (const { statements, transactions, entities } of books) {
        const read = [];
        for (const { id, sha256 } of statements) {
          const [statement] = (await readFile(await services.files.read(sha256))).statements;
          read.push({ ...statement, stored: transactions.filter((row) => row.statementId === id) });
        }
        read.sort((a, b) => a.closing.date.localeCompare(b.closing.date));
        const accounts = groupBy(read, (statement) => statement.accountNumber);
        expect(accounts.size).toBe(entities.length);
        for (const months of accounts.values()) {
          expect(months.length).toBeGreaterThanOrEqual(12);
          let balance = months[0].opening.amount;
          for (const { opening, closing, stored } of months) {
            expect(opening.amount).toBe(balance);
            for (const { amount } of stored.toSorted((a, b) => a.date.localeCompare(b.date) || a.amount - b.amount)) {
              balance += amount;
              expect(balance).toBeGreaterThan(0);
            }
            expect(closing.amount).toBe(balance);
          }
          expect(balance).toBeGreaterThan(months[0].opening.amount);
        }
      }
    });

    test("pays most invoices to the cent, under their numbers", () => {
      for (const { invoices, transactions, currency } of books) {
        const paid = invoices.flatMap((invoice) =>
          transactions.filter(({ reference }) => reference === invoice.number).map((payment) => ({ invoice, payment })),
        );
        expect(paid.length).toBeGreaterThan(invoices.length * 0.8);
        expect(paid.length).toBeLessThan(invoices.length);
        for (const { invoice, payment } of paid) {
          expect(payment.date > invoice.issueDate).toBe(true);
          expect(payment.amount > 0).toBe((invoice.direction === "income") !== Boolean(invoice.creditNote));
          if (invoice.currency === currency) expect(Math.abs(payment.amount)).toBe(invoice.total);
        }
      }
    });

    test("leaves recent lines for the accountant, and no job for the server", async () => {
      for (const { invoices, lines, documents } of books) {
        const waiting = new Set(lines.filter((line) => line.categoryId === null).map((line) => line.invoiceId));
        const recent = invoices.filter((invoice) => invoice.issueDate >= daysAgo(35) || invoice.late);
        expect(recent.filter(({ id }) => waiting.has(id))).toHaveLength(waiting.size);
        expect(waiting.size).toBeGreaterThan(2);
        expect(waiting.size).toBeLessThan(recent.length);
        expect(documents.filter(({ status }) => status === "waiting")).toEqual([]);
      }
      expect(await services.db.selectFrom("jobs").selectAll().execute()).toEqual([]);
    });

    test("leaves the bakery a missing rate, a duplicate, a damaged file, three requests and two rules", () => {
      const counts = books.map(({ invoices, documents, requests, categoryRules }) => [
        invoices.filter(({ baseTotal }) => baseTotal === null).length,
        invoices.filter(({ duplicateOf }) => duplicateOf).length,
        documents.filter(({ status, problem }) => status === "unreadable" && /cut off/.test(problem)).length,
        requests.filter(({ status }) => status === "open").length,
        categoryRules.length,
      ]);
      expect(counts).toEqual([[1, 1, 1, 3, 2], Array(5).fill(0), Array(5).fill(0)]);
      expect(books[0].invoices.find(({ duplicateOf }) => duplicateOf).enteredAt).toBe(now);
    });

    test("has matched and explained all but the last five weeks, by machine and by hand", async () => {
      for (const { id, transactions, allocations, invoices } of books) {
        expect(await faultsInAllocations(storeOf(id))).toEqual([]);
        const older = transactions.filter(({ date }) => date < daysAgo(35));
        expect(older.filter((row) => !row.cashCategoryId || (!row.type && row.allocated !== row.amount))).toEqual([]);
        expect(new Set(allocations.map(({ madeBy }) => madeBy === null)).size).toBe(2);
        for (const { transactionId, invoiceId } of allocations) {
          const { reference } = transactions.find((row) => row.id === transactionId);
          if (reference) expect(invoices.find((row) => row.id === invoiceId).number).toBe(reference);
        }
      }
    });

    test("leaves suggestions, a transfer, a rule and a handed-in file, but nothing that is sure", async () => {
      const found = [];
      for (const { id } of books) {
        const open = await openBooksIn(storeOf(id));
        const matches = [...proposeMatches(open).values()].flat();
        const transfers = proposeTransfers(open.transactions, await storeOf(id).all(bankAccounts));
        expect([...matches, ...transfers].filter(({ isAutomatic }) => isAutomatic)).toEqual([]);
        found.push({ matches, transfers });
      }
      const { transactions, bankRules, handedInFiles } = books[0];
      const suggested = transactions.filter(({ id }) => found[0].matches.some((each) => each.transactionId === id));
      expect(suggested.map(({ description }) => description)).toEqual(
        expect.arrayContaining([expect.stringMatching(/^Invoices .* and /), "First instalment", "Less 2% discount"]),
      );
      const asked = transactions.filter(({ requestId }) => requestId);
      expect([found[0].transfers, asked, bankRules, handedInFiles].map((rows) => rows.length)).toEqual([1, 1, 1, 1]);
    });

    test("has closed the older months, checklist and all, up to the first that waits for a rate or an approval", async () => {
      for (const { id, invoices } of books) {
        const store = storeOf(id);
        const closed = await store.all(periods);
        const older = new Set(invoices.map(({ month }) => month).filter((month) => month < daysAgo(35).slice(0, 7)));
        const months = closed.map(({ month }) => month);
        const unconverted = invoices.filter(({ baseTotal }) => baseTotal === null);
        const waiting = [...unconverted, ...(await lacksApproval(store, invoices))].map(({ month }) => month);
        expect(months.sort()).toEqual([...older].filter((month) => waiting.every((open) => month < open)).sort());
        expect(months.length).toBeGreaterThan(6);
        const ticked = groupBy(await store.all(ticks), ({ month }) => month);
        for (const { month, totals } of closed) {
          const review = await reviewMonth(store, month);
          expect([review.totals, review.findings.approvals, ticked.get(month).length]).toEqual([totals, [], 3]);
        }
      }
    });

    test("leaves the bakery a blocked month, a late arrival, and three invoices that its admin can approve", async () => {
      const store = storeOf(books[0].id);
      const all = await store.all(invoiceTable);
      const [next] = all.flatMap(({ month, locked, late }) => (locked || late ? [] : month)).sort();
      expect(next < now.slice(0, 7)).toBe(true);
      expect(blockersOf(await reviewMonth(store, next))).toContain("documents");
      expect(all.filter(({ late }) => late)).toMatchObject([{ sellerName: "Riegel Locksmiths GmbH" }]);

      const admin = books[0].members.find(({ role }) => role === "accountantAdmin");
      const waiting = await lacksApproval(store, all);
      expect(waiting).toHaveLength(3);
      for (const invoice of waiting) {
        const own = await store.find(lineTable, "invoiceId", invoice.id);
        expect(own.filter(({ categoryId }) => !categoryId)).toEqual([]);
        expect([...preparersOf(invoice, own)]).not.toContain(admin.id);
      }
    });

    test("has clients' comments, and accountants' notes on the payments they speak of", async () => {
      for (const { documents } of books) expect(documents.some(({ comment }) => comment !== "")).toBe(true);
      const { doc: notes } = await loadNotes(services.db, books[0].id);
      const noted = books[0].transactions.filter(({ id }) => notes.share.has(transactionNoteKey(id)));
      expect(noted).toHaveLength(4);
      const mill = noted.find(({ counterparty }) => counterparty === "Erlbach Flour Mill KG");
      expect(notes.getText(transactionNoteKey(mill.id)).toString()).toMatch(/^The mill/);
    });

    test("keeps to the past twelve months, in the order things happened", () => {
      for (const { invoices, transactions, documents, log } of books) {
        const dates = [...invoices.map((row) => row.issueDate), ...transactions.map((row) => row.date)];
        expect(dates.filter((date) => date < daysAgo(365) || date >= daysAgo(0))).toEqual([]);
        const times = log.map((entry) => entry.receivedAt);
        expect([...times, now]).toEqual([...times, now].sort());
        const uploadedAt = new Map(documents.map((document) => [document.id, document.uploadedAt]));
        expect(invoices.filter((invoice) => uploadedAt.get(invoice.documentId) < invoice.issueDate)).toEqual([]);
      }
    });
  },
);
