import type { editTransactions } from "#shared/bank/edit.ts";
import type { CashCategory, Transaction } from "#shared/bank/tables.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";

export type { Undoable } from "../undo/undoable.ts";

type TransactionEdit = InputOf<typeof editTransactions>["edits"][number];

/** A category such as Taxes also says why no invoice is needed, unless something explains the transaction already. */
export function categoryEdits(transaction: Transaction, category: CashCategory | undefined): TransactionEdit[] {
  const explains = category?.type && transaction.type === null && transaction.allocated !== transaction.amount;
  return [
    editOf(transaction, "cashCategoryId", category?.id ?? null),
    ...(explains ? [editOf(transaction, "type", category.type)] : []),
  ];
}
