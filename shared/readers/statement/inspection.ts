import type { Currency } from "../../money/amount.ts";
import type { StatementReading } from "../reading.ts";
import type { StatementLayout } from "./layout.ts";

export type InspectOptions = {
  /** The account's, used where the file states none. */
  currency?: Currency;
  /** It settles its questions, unless the file contradicts it. One with another signature is not used. */
  layout?: StatementLayout;
};

/** What the file leaves open. The reading follows the likelier answer. */
export type Question = { about: "dateOrder" | "decimalMark" | "flipSigns"; text: string };

export type Inspection = {
  /** Null if a table cannot be read as mapped. `problem` then says why. */
  reading: StatementReading | null;
  problem: string | null;
  /** What was used. Null for formats that leave nothing to choose. */
  layout: StatementLayout | null;
  columns: { heading: string; samples: string[] }[];
  questions: Question[];
};
