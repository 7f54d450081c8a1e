import type { Movement } from "./client.ts";

export const SEASON = [88, 92, 104, 108, 102, 98, 94, 82, 102, 106, 116, 132];

export const MOVEMENTS: Movement[] = [
  {
    counterparty: "Tapwell Payments",
    description: "Card takings, shop",
    cashCategory: "Card and cash takings",
    days: [4, 11, 18, 25],
    amount: [490_000, 560_000],
    season: SEASON,
    includedTaxRate: 7,
  },
  {
    counterparty: "Payroll",
    description: "Net wages",
    cashCategory: "Wages and salaries",
    days: [26],
    amount: [-1_590_000, -1_520_000],
  },
  {
    counterparty: "Handwerk Health Fund",
    description: "Social security contributions",
    cashCategory: "Wages and salaries",
    days: [24],
    amount: [-790_000, -750_000],
  },
  {
    counterparty: "Isartal Business Bank",
    description: "Account fee",
    cashCategory: "Bank and card fees",
    days: [28],
    amount: [-4200, -2900],
  },
];
