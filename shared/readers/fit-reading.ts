import { count, MAX_DESCRIPTION_CHARS, MAX_NAME_CHARS } from "../values/text.ts";
import { ifStated } from "./if-stated.ts";
import { checkCount, checkStatementCount, checkTransactionCount } from "./limits.ts";
import {
  type AccountStatement,
  type InvoiceReading,
  invoiceReadingSchema,
  MAX_INVOICE_LINES,
  MAX_TEXT_CHARS,
  MAX_WARNINGS,
  type PartyReading,
  type Reading,
  type StatementReading,
  statementReadingSchema,
  transactionCount,
  UnreadableFile,
} from "./reading.ts";

const MAX_PARTY_NAMES = 10;
/** How many times its limit is looked at of a text, which may be mostly white space. Composing a long one is slow. */
const SLACK = 10;

/** Texts are cut to fit, but rows never are: a shortened list would give wrong sums. */
export function fitReading(reading: Reading): Reading {
  const fitted =
    reading.kind === "invoice"
      ? invoiceReadingSchema.safeParse(fitInvoice(reading))
      : statementReadingSchema.safeParse(fitStatements(reading));
  if (fitted.success) return fitted.data;
  throw new UnreadableFile("The file holds larger amounts than can be stored.", {
    cause: fitted.error,
  });
}

function fitInvoice(invoice: InvoiceReading): InvoiceReading {
  checkCount(invoice.lines.length, MAX_INVOICE_LINES, "line");
  const { doubts, paymentReference, iban, text, ...always } = invoice;
  return {
    ...always,
    ...ifStated("doubts", doubts && [...new Set(doubts)]),
    ...ifStated("paymentReference", fitName(paymentReference ?? null)),
    ...ifStated("iban", fitName(iban ?? null)),
    ...ifStated("text", fitPageText(text ?? "")),
    number: fitName(invoice.number),
    seller: fitParty(invoice.seller),
    buyer: fitParty(invoice.buyer),
    lines: invoice.lines.map((line) => ({ ...line, description: fitDescription(line.description) ?? "" })),
    warnings: fitWarnings(invoice.warnings),
  };
}

function fitParty(party: PartyReading): PartyReading {
  const name = fitName(party.name);
  // Swedish sellers all put the same sentence where a tax id belongs, which would make them one partner.
  const taxIds = fitNames(party.taxIds.filter((taxId) => /\d/.test(taxId)));
  return { name, aliases: fitNames(party.aliases).filter((alias) => alias !== name), taxIds };
}

function fitStatements(reading: StatementReading): StatementReading {
  checkStatementCount(reading.statements.length);
  checkTransactionCount(transactionCount(reading.statements));
  return { ...reading, statements: reading.statements.map(fitStatement), warnings: fitWarnings(reading.warnings) };
}

function fitStatement(statement: AccountStatement): AccountStatement {
  return {
    ...statement,
    accountNumber: fitName(statement.accountNumber),
    accountName: fitName(statement.accountName),
    transactions: statement.transactions.map((transaction) => ({
      ...transaction,
      counterparty: fitName(transaction.counterparty),
      counterpartyIban: fitName(transaction.counterpartyIban),
      description: fitDescription(transaction.description),
      reference: fitName(transaction.reference),
      // Two ids cut to the same start would merge two bookings.
      bankId: (transaction.bankId?.length ?? 0) > MAX_NAME_CHARS ? null : fitName(transaction.bankId),
    })),
  };
}

function fitWarnings(warnings: readonly string[]): string[] {
  const distinct = [...new Set(warnings.flatMap((warning) => fitDescription(warning) ?? []))];
  if (distinct.length <= MAX_WARNINGS) return distinct;
  const shown = distinct.slice(0, MAX_WARNINGS - 1);
  return [...shown, `There are ${count(distinct.length - shown.length, "more warning")}.`];
}

function fitNames(names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => fitName(name) ?? []))].slice(0, MAX_PARTY_NAMES);
}

function fitName(text: string | null): string | null {
  return fitText(text, MAX_NAME_CHARS);
}

function fitDescription(text: string | null): string | null {
  return fitText(text, MAX_DESCRIPTION_CHARS);
}

/** Keeps its line breaks, since they are all that is left of the layout. */
function fitPageText(text: string): string | null {
  const lines = text.split("\n").flatMap((line) => fitText(line, MAX_TEXT_CHARS) ?? []);
  return cut(lines.join("\n"), MAX_TEXT_CHARS);
}

/** One line in composed form, so that a name compares equal however its sender wrapped or encoded it. */
function fitText(text: string | null, maxChars: number): string | null {
  if (text === null) return null;
  const line = text
    .slice(0, SLACK * maxChars)
    .replace(/(?!\s)[\p{Cc}\p{Cs}\u200b]/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
  return cut(line, maxChars);
}

function cut(text: string, maxChars: number): string | null {
  // The cut may fall inside a surrogate pair.
  return (
    text
      .slice(0, maxChars)
      .replace(/\p{Cs}$/u, "")
      .trimEnd() || null
  );
}
