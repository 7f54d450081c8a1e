import type { CashCategory, Transaction } from "../../bank/tables.ts";
import type { TransactionType } from "../../bank/transaction-type.ts";
import type { Category } from "../../categories/tables.ts";
import type { Direction } from "../../invoices/direction.ts";
import type { Invoice, Line } from "../../invoices/tables.ts";
import { hasForeignTax } from "../line-tax.ts";
import type { Account, Level } from "./journal.ts";

// What has no invoice stays under "Bank", so that every category's total is that of the profit and loss.
export const PAYMENT_FEES: Account = ["Expenses", "Bank", "Payment fees"];
export const EXCHANGE_DIFFERENCES: Account = ["Expenses", "Bank", "Exchange differences"];
export const INVOICE_DIFFERENCES: Account = ["Equity", "Invoice differences"];

const TAX: Record<Direction, Account> = {
  income: ["Liabilities", "Tax", "Output"],
  expense: ["Assets", "Tax", "Input"],
};

const ROOTS: Record<Direction, string> = { income: "Income", expense: "Expenses" };

const BY_TYPE: Record<TransactionType, Account> = {
  fee: ["Expenses", "Bank", "Fees"],
  interest: ["Expenses", "Bank", "Interest"],
  payroll: ["Expenses", "Bank", "Payroll"],
  takings: ["Income", "Bank", "Takings"],
  tax: ["Liabilities", "Tax", "Payments"],
  cashWithdrawal: ["Assets", "Cash"],
  ownTransfer: ["Assets", "Transfers"],
  cardHold: ["Assets", "Card holds"],
  adjustment: ["Equity", "Adjustments"],
  other: ["Equity", "No document"],
};

function levelOf({ id, code, name }: Category | CashCategory): Level {
  return { id, name: code ? `${code} ${name}` : name };
}

export function categoryAccount(category: Category | undefined, direction: Direction): Account {
  return category ? [ROOTS[category.direction], levelOf(category)] : [ROOTS[direction], "Uncategorized"];
}

export function taxAccount(invoice: Invoice, line: Line): Account {
  return hasForeignTax(invoice, line)
    ? ["Assets", "Tax", "Foreign currency", invoice.currency]
    : TAX[invoice.direction];
}

export function partnerAccount({ direction, partnerId }: Invoice, name: string | undefined): Account {
  const parent = direction === "income" ? ["Assets", "Receivable"] : ["Liabilities", "Payable"];
  return [...parent, partnerId && name ? { id: partnerId, name } : "No partner"];
}

/** For the part of a transaction that pays no invoice. */
export function restAccount({ type, amount }: Transaction, category: CashCategory | undefined): Account {
  if (!type) return ["Equity", "Unexplained"];
  const parent = type === "interest" && amount > 0 ? ["Income", "Bank", "Interest"] : BY_TYPE[type];
  return category && type !== "ownTransfer" ? [...parent, levelOf(category)] : parent;
}
