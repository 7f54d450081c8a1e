import { expect } from "vitest";
import { editTransactions } from "#shared/bank/edit.ts";
import { importStatement, undoImport } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { statements, transactions } from "#shared/bank/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { makeMatch, matchAutomatically } from "#shared/matching/commands.ts";
import { newId } from "#shared/values/id.ts";
import { faultsInAllocations } from "./allocations.ts";
import { openBooks } from "./books.ts";
import { payment, readingOf, statement, statementFile } from "./examples.ts";

export const part = ({ id }, paid: number, settled = paid, writeOff = null) => ({
  invoiceId: id,
  paid,
  settled,
  writeOff,
});
export const matchOf = (transaction, ...parts) => ({ transactionId: transaction?.id ?? null, parts, reasons: [] });
export const refused = (reason: RegExp) => [{ code: "refused", reason: expect.stringMatching(reason) }];

/** Books with short ways to enter payments and bills, and to match them. */
export async function openBank() {
  const books = await openBooks();
  const { run, get, enterInvoice } = books;

  /** Imports a file with this one payment. */
  async function pay(amount: number, account = {}, details = {}) {
    const file = statementFile(newId(), statement([payment({ amount, bankId: newId(), ...details })], account));
    expect(await run("accountant", importStatement, file)).toEqual([]);
    return get(transactions, (await get(statements, statementIdFor(file.sha256))).transactionIds[0]);
  }

  return {
    ...books,
    pay,
    bill: (total: number, details = {}) => enterInvoice(readingOf("EUR", [[total]], { number: newId(), ...details })),
    match: (transaction, ...parts) => run("accountant", makeMatch, matchOf(transaction, ...parts)),
    machine: (transaction, ...parts) =>
      run("accountantAdmin", matchAutomatically, { matches: [matchOf(transaction, ...parts)] }),
    unimport: ({ statementId }, sawWorkedOn = 0) => run("accountant", undoImport, { id: statementId, sawWorkedOn }),
    setType: async ({ id }, type) =>
      run("accountant", editTransactions, { edits: [editOf(await get(transactions, id), "type", type)] }),
    /** What is allocated of each transaction and settled of each invoice, after checking that the books are sound. */
    async sums(...rows) {
      expect(await faultsInAllocations(books)).toEqual([]);
      const sumOf = async ({ id }) => (await get(transactions, id))?.allocated ?? (await get(invoices, id)).settled;
      return Promise.all(rows.map(sumOf));
    },
  };
}
