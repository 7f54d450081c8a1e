import { cashCategories } from "../bank/tables.ts";
import { categories } from "../categories/tables.ts";
import type { InputOf } from "../commands/command.ts";
import { idForName } from "../commands/named-rows.ts";
import { deriveId } from "../values/id.ts";
import type { createReport } from "./commands.ts";
import { mapReferences } from "./expression.ts";
import type { ReportKind } from "./tables.ts";

/** By the line's name: its categories, or its expression. */
type Layout = Record<string, string[] | string>;

const PROFIT_AND_LOSS: Layout = {
  Sales: ["Sales of goods", "Sales of services"],
  "Cost of sales": ["Goods and materials", "Subcontractors", "Packaging and shipping"],
  "Gross profit": "[Sales] + [Cost of sales]",
  "Other income": ["Other income"],
  Premises: ["Rent", "Utilities", "Cleaning and waste", "Repairs and maintenance"],
  "Travel and selling": ["Vehicles and fuel", "Travel", "Meals and entertainment", "Advertising and marketing"],
  Office: ["Office supplies", "Phone and internet", "Software and subscriptions", "Equipment"],
  "Other costs": ["Insurance", "Legal and accounting", "Training", "Bank and card fees", "Other expenses"],
  Profit: "[Gross profit] + [Other income] + [Premises] + [Travel and selling] + [Office] + [Other costs]",
};

const CASH_FLOW: Layout = {
  "From customers": ["Customer payments", "Card and cash takings"],
  "To suppliers": ["Supplier payments"],
  Wages: ["Wages and salaries"],
  Taxes: ["Taxes"],
  "Fees and interest": ["Bank and card fees", "Interest paid", "Interest received"],
  "Operating cash flow": "[From customers] + [To suppliers] + [Wages] + [Taxes] + [Fees and interest]",
  Financing: ["Loans and capital received", "Loan repayments and drawings"],
  "Transfers and cash": ["Own transfers", "Cash withdrawals"],
  "Net cash flow": "[Operating cash flow] + [Financing] + [Transfers and cash]",
};

function starter(name: string, kind: ReportKind, layout: Layout): InputOf<typeof createReport> {
  const id = deriveId("report", name);
  const table = kind === "cash" ? cashCategories : categories;
  const lines = Object.entries(layout).map(([line, content]) => ({
    id: deriveId(id, line),
    name: line,
    format: "amount" as const,
    expression: typeof content === "string" ? mapReferences(content, (used) => deriveId(id, used)) : null,
    categoryIds: typeof content === "string" ? [] : content.map((category) => idForName(table, category, [])),
  }));
  return { id, name, kind, lines };
}

/** The reports that a new workspace starts with, over its starter categories. */
export function starterReports(): InputOf<typeof createReport>[] {
  return [starter("Profit and loss", "invoice", PROFIT_AND_LOSS), starter("Cash flow", "cash", CASH_FLOW)];
}
