import { z } from "zod";

export const MAX_COLUMNS = 200;

export const columnRoleSchema = z.enum([
  "ignore",
  "date",
  "valueDate",
  "amount",
  "debit",
  "credit",
  "flag",
  "fee",
  "currency",
  "balance",
  "status",
  "counterparty",
  "payer",
  "payee",
  "counterpartyIban",
  "description",
  "reference",
  "bankId",
  "account",
]);
export type ColumnRole = z.infer<typeof columnRoleSchema>;

export const COLUMN_ROLE_NAMES: Record<ColumnRole, string> = {
  ignore: "Not used",
  date: "Booking date",
  valueDate: "Date if there is no booking date",
  amount: "Amount",
  debit: "Money out",
  credit: "Money in",
  flag: "Debit or credit",
  fee: "Fee on top of the amount",
  currency: "Currency",
  balance: "Balance",
  status: "Booked or pending",
  counterparty: "Counterparty",
  payer: "Payer",
  payee: "Payee",
  counterpartyIban: "Counterparty's IBAN",
  description: "Description",
  reference: "Reference",
  bankId: "Bank's id",
  account: "Own account",
};

/** How a file is to be read, where its format leaves that open. */
export const statementLayoutSchema = z.object({
  /** Equal for files of the same shape, so that a layout can be remembered. */
  signature: z.string().max(100),
  /** One for each column. Only "description" may be used more than once. */
  roles: z.array(columnRoleSchema).max(MAX_COLUMNS),
  /** Null where nothing has told yet, as for dates that name their month: the next file then decides for itself. */
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).nullable(),
  decimalMark: z.enum([".", ","]).nullable(),
  /** For files that print money out as positive, as card issuers do. */
  flipSigns: z.boolean(),
});
export type StatementLayout = z.infer<typeof statementLayoutSchema>;
