import type { BusinessDate } from "../../values/date.ts";

export interface Observation {
  date: BusinessDate | null;
  partner: string;
  description: string;
  /** In minor units. Spending is positive, income negative. */
  amount: number;
}

export interface Example extends Observation {
  category: string;
  /** A person chose this category over the one suggested or approved before. */
  corrected?: boolean;
}

export interface Option {
  category: string;
  name: string;
  direction?: "income" | "expense";
}

export interface Suggestion {
  category: string;
  confidence: number;
  alternatives: string[];
  reason: string;
}
