import { z } from "zod";
import type { Direction } from "../invoices/direction.ts";
import { type BusinessDate, dateSchema } from "../values/date.ts";
import { idSchema } from "../values/id.ts";
import type { Program } from "./codes.ts";

export const formatSchema = z.enum([
  "xero",
  "xero-sales",
  "quickbooks",
  "quickbooks-sales",
  "datev",
  "hledger",
  "beancount",
  "documents",
]);
export type Format = z.infer<typeof formatSchema>;

interface FormatFacts {
  name: string;
  extension: string;
  /** The program that imports it as invoices, and whose codes it needs. */
  program?: Program;
  /** For a file that takes only bills, or only sales. */
  direction?: Direction;
}

export const FORMATS: Record<Format, FormatFacts> = {
  xero: { name: "Xero bills", extension: "csv", program: "xero", direction: "expense" },
  "xero-sales": { name: "Xero sales", extension: "csv", program: "xero", direction: "income" },
  quickbooks: { name: "QuickBooks Online bills", extension: "csv", program: "quickbooks", direction: "expense" },
  "quickbooks-sales": { name: "QuickBooks Online sales", extension: "csv", program: "quickbooks", direction: "income" },
  datev: { name: "DATEV", extension: "csv", program: "datev" },
  hledger: { name: "hledger", extension: "journal" },
  beancount: { name: "Beancount", extension: "beancount" },
  documents: { name: "Documents (ZIP)", extension: "zip" },
};

export const selectionSchema = z.object({
  format: formatSchema,
  first: dateSchema,
  last: dateSchema,
  /** Null for all of the client's companies. */
  entityId: idSchema.nullable(),
});
export type Selection = z.infer<typeof selectionSchema>;
export type Days = Pick<Selection, "first" | "last">;

export const ALL_DAYS: Days = { first: "0001-01-01", last: "9999-12-31" };

export function covers({ first, last }: Days, date: BusinessDate | null): boolean {
  return date !== null && first <= date && date <= last;
}

/** Bank accounts belong to no one entity, so a journal cannot be cut down to one. */
export const isJournal = (format: Format): boolean => format === "hledger" || format === "beancount";

export function saySelection({ format, first, last }: Selection): string {
  const from = first === ALL_DAYS.first ? "the beginning" : first;
  return `${FORMATS[format].name}, from ${from} to ${last === ALL_DAYS.last ? "the end" : last}`;
}

export function fileNameOf({ format, first, last }: Selection): string {
  // DATEV's import lists only files whose name starts like this.
  return `${format === "datev" ? "EXTF_Buchungsstapel" : format}_${first}_${last}.${FORMATS[format].extension}`;
}
