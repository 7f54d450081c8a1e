import { editTransactions } from "#shared/bank/edit.ts";
import type { CashCategory, Transaction } from "#shared/bank/tables.ts";
import { TYPE_NAMES } from "#shared/bank/transaction-type.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { formatAmount } from "#shared/money/format.ts";
import type { Id } from "#shared/values/id.ts";
import { editing, type Undoable } from "../undo/undoable.ts";

type TransactionEdit = InputOf<typeof editTransactions>["edits"][number];

/** Something done to a transaction. */
export interface Decision {
  change: Undoable;
  words: string;
  /** The transactions that are surely not open after it. */
  closes: Id[];
}

export function sayTransaction({ amount, currency, counterparty }: Transaction): string {
  return `${formatAmount(Math.abs(amount), currency)}${counterparty ? ` ${amount < 0 ? "to" : "from"} ${counterparty}` : ""}`;
}

/** A category such as Taxes also says why no invoice is needed, unless something explains the transaction already. */
export function categoryEdits(transaction: Transaction, category: CashCategory | undefined): TransactionEdit[] {
  const explains = category?.type && transaction.type === null && transaction.allocated !== transaction.amount;
  return [
    editOf(transaction, "cashCategoryId", category?.id ?? null),
    ...(explains ? [editOf(transaction, "type", category.type)] : []),
  ];
}

export function categorizing(transaction: Transaction, category: CashCategory | undefined): Decision {
  const edits = categoryEdits(transaction, category);
  return {
    change: editing(editTransactions, edits),
    words: `${sayTransaction(transaction)} ${category ? `booked to ${category.name}` : "left without a cash category"}.`,
    closes: edits.some(({ field }) => field === "type") ? [transaction.id] : [],
  };
}

export function explaining(transaction: Transaction, type: Transaction["type"]): Decision {
  return {
    change: editing(editTransactions, [editOf(transaction, "type", type)]),
    words: `${sayTransaction(transaction)} marked “${type ? TYPE_NAMES[type] : "Needs an invoice"}”.`,
    closes: type ? [transaction.id] : [],
  };
}
