import { decideApproval, setApprovalThreshold } from "../approvals/commands.ts";
import { askAboutTransaction } from "../bank/ask-client.ts";
import {
  createCashCategory,
  editBankAccounts,
  editCashCategories,
  editTransactions,
  setBankRule,
} from "../bank/edit.ts";
import { finishHandIn, handInStatement } from "../bank/hand-in.ts";
import { importStatement, undoImport } from "../bank/import-statement.ts";
import { pairTransfer } from "../bank/transfers.ts";
import { createCategory, editCategories } from "../categories/commands.ts";
import {
  addChecklistItem,
  closeMonth,
  removeChecklistItem,
  reopenMonth,
  tickChecklistItem,
} from "../closing/commands.ts";
import { markUnreadable, setDocumentAside, uploadDocument, withdrawDocument } from "../documents/commands.ts";
import { moveDocumentToBank } from "../documents/move-to-bank.ts";
import { recordExport, setExportCode } from "../exports/commands.ts";
import { confirmFile } from "../files/commands.ts";
import { addInvoice, addLine, splitLine } from "../invoices/by-hand.ts";
import { editInvoices, editLines } from "../invoices/edit.ts";
import { recordInvoice } from "../invoices/record.ts";
import { dismissPairs, makeMatch, matchAutomatically, undoMatch } from "../matching/commands.ts";
import { removeMember, setMember } from "../members/commands.ts";
import { createEntity, createPartner, editEntities, editPartners } from "../parties/commands.ts";
import { mergePartners } from "../parties/merge.ts";
import { openBooks } from "../preferences/commands.ts";
import { importRates, setRate } from "../rates/commands.ts";
import { addReportLine, assignCategory, createReport, editReportLines, editReports } from "../reports/commands.ts";
import { answerRequest, askForDocument, closeRequest } from "../requests/commands.ts";
import { importHistory, recordProposals, setCategoryRule } from "../suggestions/commands.ts";
import type { Command } from "./command.ts";

/** Every command, in every version that was ever released. */
export const COMMANDS: readonly Command[] = [
  setMember,
  removeMember,
  createCategory,
  editCategories,
  createEntity,
  editEntities,
  createPartner,
  editPartners,
  uploadDocument,
  withdrawDocument,
  markUnreadable,
  confirmFile,
  recordInvoice,
  editInvoices,
  editLines,
  addInvoice,
  addLine,
  splitLine,
  setDocumentAside,
  moveDocumentToBank,
  mergePartners,
  openBooks,
  setRate,
  importRates,
  setCategoryRule,
  importHistory,
  recordProposals,
  askForDocument,
  answerRequest,
  closeRequest,
  importStatement,
  undoImport,
  handInStatement,
  finishHandIn,
  editTransactions,
  editBankAccounts,
  createCashCategory,
  editCashCategories,
  setBankRule,
  pairTransfer,
  askAboutTransaction,
  makeMatch,
  matchAutomatically,
  undoMatch,
  dismissPairs,
  addChecklistItem,
  removeChecklistItem,
  tickChecklistItem,
  closeMonth,
  reopenMonth,
  setApprovalThreshold,
  decideApproval,
  setExportCode,
  recordExport,
  createReport,
  editReports,
  addReportLine,
  editReportLines,
  assignCategory,
];

const byName = new Map(COMMANDS.map((command) => [`${command.name}@${command.version}`, command]));

export function commandNamed(name: string, version: number): Command | undefined {
  return byName.get(`${name}@${version}`);
}
