import { editTransactions } from "#shared/bank/edit.ts";
import { starterCashCategories } from "#shared/bank/starter-set.ts";
import { transactions } from "#shared/bank/tables.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { invoiceIdFor } from "#shared/invoices/tables.ts";
import { makeMatch } from "#shared/matching/commands.ts";
import { addDays, type Period } from "../year/calendar.ts";
import { BACKLOG_DAYS } from "./categorize.ts";
import type { StatementFile } from "./import-statements.ts";
import { matchOnce } from "./match-automatically.ts";
import type { Sitting } from "./sitting.ts";
import type { InvoiceFile } from "./upload-invoices.ts";

const CHECKS_EVERY_NTH = 6;
const CASH_CATEGORIES = new Map(starterCashCategories().map((category) => [category.name, category]));

type Booked = StatementFile["booked"][number];

function matchOf({ id, amount, pays }: Booked, invoices: readonly InvoiceFile[]): InputOf<typeof makeMatch>[] {
  const file = invoices.find(({ invoice }) => invoice === pays)?.file;
  if (!pays || !file) return [];
  const invoiceId = invoiceIdFor(documentIdFor(file.sha256));
  const writeOff = pays.trade.foreign ? "exchange" : null;
  const part = { invoiceId, paid: amount, settled: Math.sign(amount) * pays.total, writeOff } as const;
  return [{ transactionId: id, parts: [part], reasons: [] }];
}

function editsOf({ id, cashCategory }: Booked): InputOf<typeof editTransactions>["edits"] {
  const category = CASH_CATEGORIES.get(cashCategory);
  if (!category) throw new Error(`${cashCategory} is not a starter cash category.`);
  return [
    { id, field: "cashCategoryId", saw: null, value: category.id },
    ...(category.type ? [{ id, field: "type", saw: null, value: category.type } as const] : []),
  ];
}

/** The machine matches what it can. The accountant does the rest and confirms a few, but not for the last weeks. */
export async function explainPayments(
  sitting: Sitting,
  statements: readonly StatementFile[],
  { invoices, year }: { invoices: readonly InvoiceFile[]; year: Period },
): Promise<void> {
  const backlogFrom = addDays(year.last, -BACKLOG_DAYS);
  const due = statements.flatMap(({ booked }) => booked).filter(({ date }) => date <= backlogFrom);
  const edits = due.flatMap(editsOf);
  await sitting.send(editTransactions, edits.length > 0 ? [{ edits }] : []);
  await matchOnce(sitting);

  const rows = await sitting.store.getMany(
    transactions,
    due.map(({ id }) => id),
  );
  const open = new Set(rows.filter(({ amount, allocated }) => amount !== allocated).map(({ id }) => id));
  const byHand = due.filter(({ id }, index) => open.has(id) || index % CHECKS_EVERY_NTH === 0);
  await sitting.send(
    makeMatch,
    byHand.flatMap((booked) => matchOf(booked, invoices)),
  );
}
