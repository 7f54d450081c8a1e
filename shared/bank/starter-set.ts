import type { InputOf } from "../commands/command.ts";
import { idForName } from "../commands/named-rows.ts";
import type { Direction } from "../invoices/direction.ts";
import type { createCashCategory } from "./edit.ts";
import { cashCategories } from "./tables.ts";
import type { TransactionType } from "./transaction-type.ts";

const STARTERS: Record<Direction, Record<string, TransactionType | null>> = {
  income: {
    "Customer payments": null,
    "Card and cash takings": "takings",
    "Interest received": "interest",
    "Loans and capital received": "other",
  },
  expense: {
    "Supplier payments": null,
    "Wages and salaries": "payroll",
    Taxes: "tax",
    "Bank and card fees": "fee",
    "Interest paid": "interest",
    "Cash withdrawals": "cashWithdrawal",
    "Loan repayments and drawings": "other",
    "Own transfers": "ownTransfer",
  },
};

/** The cash categories that a new workspace starts with. */
export function starterCashCategories(): InputOf<typeof createCashCategory>[] {
  return (["income", "expense"] as const).flatMap((direction) =>
    Object.entries(STARTERS[direction]).map(([name, type]) => ({
      id: idForName(cashCategories, name, []),
      name,
      code: null,
      direction,
      type,
    })),
  );
}
