import { z } from "zod";
import type { Field } from "../commands/edit-command.ts";

/** Why a transaction needs no invoice. */
export const TYPE_NAMES = {
  fee: "Fee",
  interest: "Interest",
  tax: "Tax",
  payroll: "Payroll",
  cashWithdrawal: "Cash withdrawal",
  ownTransfer: "Own transfer",
  cardHold: "Card hold",
  adjustment: "Adjustment",
  takings: "Takings",
  other: "No document",
} as const;

export type TransactionType = keyof typeof TYPE_NAMES;
export const TRANSACTION_TYPES = Object.keys(TYPE_NAMES) as TransactionType[];

export const typeField: Field<TransactionType | null> = {
  label: "type",
  schema: z.enum(TRANSACTION_TYPES).nullable(),
  show: (_, type) => (type ? TYPE_NAMES[type] : ""),
};
