import { editTransactions } from "#shared/bank/edit.ts";
import type { CashCategory, Transaction } from "#shared/bank/tables.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editSteps, type Step } from "../sync/use-commands.ts";

export type TransactionEdit = InputOf<typeof editTransactions>["edits"][number];

/** A category such as Taxes also says why no invoice is needed, unless something explains the transaction already. */
export function categoryEdits(transaction: Transaction, category: CashCategory | undefined): TransactionEdit[] {
  const explains = category?.type && transaction.type === null && transaction.allocated !== transaction.amount;
  return [
    editOf(transaction, "cashCategoryId", category?.id ?? null),
    ...(explains ? [editOf(transaction, "type", category.type)] : []),
  ];
}

export interface Undoable {
  forth(): Step[];
  back(): Step[];
}

export function editing(edits: readonly TransactionEdit[]): Undoable {
  const reversed = edits.map((edit) => ({ ...edit, saw: edit.value, value: edit.saw }) as TransactionEdit);
  return { forth: () => editSteps(editTransactions, edits), back: () => editSteps(editTransactions, reversed) };
}
