import { bankAccounts, cashTotals, type Transaction, transactions } from "#shared/bank/tables.ts";
import { blankInvoice, blankLine } from "#shared/invoices/blank.ts";
import { duplicateKeyOf } from "#shared/invoices/save.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { partners } from "#shared/parties/tables.ts";
import type { Change } from "#shared/records/store.ts";
import { addDays, monthOf } from "#shared/values/date.ts";
import { deriveId } from "#shared/values/id.ts";
import { Dice } from "#tests/simulation/dice.ts";
import { sampleWords } from "./words.ts";

const DAYS = 3 * 365;
const LINES_PER_INVOICE = [1, 2, 3, 4, 5];

export interface Masters {
  lastDay: string;
  entityId: string;
  accountantId: string;
  categories: { id: string; direction: string }[];
  cashCategories: { id: string; direction: string; type: string | null }[];
}

const change = (table, row): Change => ({ table: table.name, id: row.id, row });

function* invoiceAndLines(n: number, partner, masters: Masters, dice: Dice): Generator<Change> {
  const daysAgo = dice.between(0, DAYS - 1);
  const date = addDays(masters.lastDay, -daysAgo);
  const [id, month] = [deriveId("bench invoice", n), monthOf(date)];
  // The last month waits for its categories.
  const categories = daysAgo < 30 ? [] : masters.categories.filter(({ direction }) => direction === partner.direction);
  const own = Array.from({ length: LINES_PER_INVOICE[n % LINES_PER_INVOICE.length] }, (_, position) => {
    const [net, article] = [dice.between(200, 90_000), partner.trade + dice.between(0, 5)];
    const [tax, categoryId] = [Math.round((net * 19) / 100), categories[article % categories.length]?.id ?? null];
    const description = `${sampleWords.article(article)}, item ${dice.between(1000, 9999)}`;
    const editors = categoryId ? { categoryId: masters.accountantId } : {};
    const amounts = { net, tax, taxRate: "19", quantity: "1", baseNet: net, baseTax: tax };
    return { ...blankLine(id, position), description, ...amounts, categoryId, editors, month };
  });
  const [net, tax] = ["net", "tax"].map((field) => own.reduce((sum, line) => sum + line[field], 0));
  const invoice = {
    ...blankInvoice(id, "EUR", `${date}T09:00:00.000Z`),
    ...{ direction: partner.direction, entityId: masters.entityId, partnerId: partner.id, number: `R-${100_000 + n}` },
    [partner.direction === "expense" ? "sellerName" : "buyerName"]: partner.name,
    ...{ issueDate: date, dueDate: addDays(date, 30), bookingDate: date, month },
    ...{ net, tax, total: net + tax, baseTotal: net + tax, addsUp: true },
  };
  yield change(invoices, { ...invoice, duplicateKey: duplicateKeyOf(invoice) });
  for (const line of own) yield change(lines, line);
}

function transaction(n: number, accountId: string, partner, masters: Masters, dice: Dice): Transaction {
  const date = addDays(masters.lastDay, -dice.between(0, DAYS - 1));
  const amount = dice.between(500, 250_000) * (partner.direction === "income" ? 1 : -1);
  const category = dice.pick(masters.cashCategories.filter(({ direction }) => direction === partner.direction));
  const statementId = deriveId("bench statement", monthOf(date));
  return {
    ...{ id: deriveId("bench transaction", n), accountId, statementId, statementIds: [statementId], format: "camt053" },
    ...{ date, month: monthOf(date), locked: false, amount, baseAmount: amount, currency: "EUR" },
    ...{ counterparty: partner.name, counterpartyIban: null, reference: null, bankId: `B${n}` },
    description: `${sampleWords.article(partner.trade)} order ${dice.between(100_000, 999_999)}`,
    ...{ type: category.type, cashCategoryId: category.id, allocated: 0, transferId: null, requestId: null },
    editors: { cashCategoryId: masters.accountantId },
  };
}

/** Three years of books: `count` invoices, three times as many lines, `count` transactions, and a partner per 100 invoices. */
export function* generateBooks(count: number, masters: Masters): Generator<Change> {
  const dice = new Dice(`books ${count}`);
  const parties = Array.from({ length: Math.ceil(count / 100) }, (_, n) => ({
    id: deriveId("bench partner", n),
    name: sampleWords.partner(n),
    direction: n % 4 === 3 ? "income" : "expense",
    trade: dice.between(0, 1000),
  }));
  for (const { id, name } of parties)
    yield change(partners, { id, name, aliases: [], taxIds: [], archived: false, editors: {} });
  for (let n = 0; n < count; n++) yield* invoiceAndLines(n, dice.pick(parties), masters, dice);

  const account = { id: deriveId("bench account"), number: null, name: "Current account", currency: "EUR" };
  yield change(bankAccounts, { ...account, archived: false, layouts: [], editors: {} });
  const totals = new Map();
  for (let n = 0; n < count; n++) {
    const row = transaction(n, account.id, dice.pick(parties), masters, dice);
    const { month, cashCategoryId } = row;
    const id = deriveId("cashTotal", month, cashCategoryId);
    totals.set(id, { id, month, cashCategoryId, amount: (totals.get(id)?.amount ?? 0) + row.amount, unconverted: 0 });
    yield change(transactions, row);
  }
  for (const total of totals.values()) yield change(cashTotals, total);
}
