import { z } from "zod";
import { amountSchema, currencySchema, decimalSchema } from "../money/amount.ts";
import { dateSchema } from "../values/date.ts";
import { descriptionSchema, nameSchema, textSchema } from "../values/text.ts";

export const MAX_INVOICE_LINES = 2000;
export const MAX_STATEMENTS = 1000;
/** In all the statements of a file together. */
export const MAX_STATEMENT_TRANSACTIONS = 50_000;
export const MAX_WARNINGS = 50;
export const MAX_TEXT_CHARS = 20_000;

const warningsSchema = z.array(descriptionSchema).max(MAX_WARNINGS);

const partySchema = z.object({
  name: nameSchema.nullable(),
  /** Trading names. */
  aliases: z.array(nameSchema).max(10),
  taxIds: z.array(nameSchema).max(10),
});

const lineSchema = z.object({
  /** Allowances (negative) and charges are the document's own, kept so that lines and tax add up to the total. */
  kind: z.enum(["item", "allowance", "charge"]),
  description: descriptionSchema,
  quantity: decimalSchema.nullable(),
  net: amountSchema,
  /** In percent. */
  taxRate: decimalSchema.nullable(),
  /** This line's share of the tax that the document states. */
  tax: amountSchema,
});

/** The fields that a reading from layout may be unsure of. */
export const doubtSchema = z.enum([
  "seller",
  "number",
  "issueDate",
  "deliveryDate",
  "dueDate",
  "currency",
  "net",
  "tax",
  "total",
  "lines",
]);
export type Doubt = z.infer<typeof doubtSchema>;

/** Amounts keep the sign that the document gives them: a credit note's are usually positive. */
export const invoiceReadingSchema = z.object({
  kind: z.literal("invoice"),
  number: nameSchema.nullable(),
  issueDate: dateSchema.nullable(),
  deliveryDate: dateSchema.nullable(),
  dueDate: dateSchema.nullable(),
  /** Null if the document does not say. The amounts are then in hundredths. */
  currency: currencySchema.nullable(),
  seller: partySchema,
  buyer: partySchema,
  creditNote: z.boolean(),
  net: amountSchema.nullable(),
  tax: amountSchema.nullable(),
  /** With tax, before any prepayment or rounding of the amount due. */
  total: amountSchema.nullable(),
  lines: z.array(lineSchema).max(MAX_INVOICE_LINES),
  /** Each comes with a warning that says why. */
  doubts: z.array(doubtSchema).max(10).optional(),
  /** The document's own exchange rate: one unit of its currency is `value` units of `currency`. */
  rate: z.object({ currency: currencySchema, value: decimalSchema }).optional(),
  /** What the payer is asked to quote, and the account to pay into. */
  paymentReference: nameSchema.optional(),
  iban: nameSchema.optional(),
  /** For a photo or scan that lies on its side or its head even after its EXIF orientation: the clockwise turn that rights it. */
  turn: z.literal([90, 180, 270]).optional(),
  /** The words on the page, for a reading from layout. */
  text: textSchema(MAX_TEXT_CHARS).optional(),
  warnings: warningsSchema,
});

const transactionSchema = z.object({
  /** The booking date. */
  date: dateSchema,
  /** Money out is negative. */
  amount: amountSchema,
  counterparty: nameSchema.nullable(),
  counterpartyIban: nameSchema.nullable(),
  description: descriptionSchema.nullable(),
  /** The payer's reference: a structured creditor reference or an end-to-end id. */
  reference: nameSchema.nullable(),
  /** The bank's own id for this booking, the same in every statement that shows it. */
  bankId: nameSchema.nullable(),
});

const balanceSchema = z.object({ date: dateSchema.nullable(), amount: amountSchema });

/** One account's part of a file. */
const statementSchema = z.object({
  /** The IBAN, or else the bank's account number. */
  accountNumber: nameSchema.nullable(),
  accountName: nameSchema.nullable(),
  /** Null if the file does not say. The amounts are then in hundredths. */
  currency: currencySchema.nullable(),
  opening: balanceSchema.nullable(),
  closing: balanceSchema.nullable(),
  transactions: z.array(transactionSchema).max(MAX_STATEMENT_TRANSACTIONS),
});

export const statementReadingSchema = z.object({
  kind: z.literal("statement"),
  format: z.enum(["camt", "mt940", "ofx", "qif", "table"]).optional(),
  statements: z.array(statementSchema).max(MAX_STATEMENTS),
  warnings: warningsSchema,
});

export type PartyReading = z.infer<typeof partySchema>;
export type LineReading = z.infer<typeof lineSchema>;
export type InvoiceReading = z.infer<typeof invoiceReadingSchema>;
export type TransactionReading = z.infer<typeof transactionSchema>;
/** What a statement says of a transaction in words. */
export type Payment = Pick<TransactionReading, "counterparty" | "counterpartyIban" | "description" | "reference">;
export type AccountStatement = z.infer<typeof statementSchema>;
export type StatementReading = z.infer<typeof statementReadingSchema>;
export type Reading = InvoiceReading | StatementReading;

export function transactionCount(statements: readonly { transactions: readonly unknown[] }[]): number {
  return statements.reduce((sum, { transactions }) => sum + transactions.length, 0);
}

/** Its message is for the person who brought the file: what is wrong, in plain words. */
export class UnreadableFile extends Error {}

/** A photo, or a PDF with no usable e-invoice inside. It may still be read from what its pages show. */
export class NeedsLayout extends UnreadableFile {
  /** Why an attached e-invoice was of no use. They belong with the warnings of a reading from layout. */
  readonly warnings: readonly string[];

  constructor(message: string, warnings: readonly string[] = []) {
    super(message);
    this.warnings = warnings;
  }
}
