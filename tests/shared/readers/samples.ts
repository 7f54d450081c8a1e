import { readFileSync } from "node:fs";
import { readFile } from "#shared/readers/read-file.ts";
import { type InvoiceReading, type StatementReading, UnreadableFile } from "#shared/readers/reading.ts";

type Content = string | Uint8Array;

export function fixture(name: string): string {
  return readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");
}

/** Replaces the first match, and fails if there is none, so that no test passes on an unchanged sample. */
export function edit(text: string, from: string | RegExp, to: string): string {
  const edited = text.replace(from, to);
  if (edited === text) throw new Error(`The sample has no ${from}`);
  return edited;
}

export async function readInvoice(content: Content): Promise<InvoiceReading> {
  const reading = await readFile(Buffer.from(content));
  if (reading.kind !== "invoice") throw new Error("Not read as an invoice");
  return reading;
}

export async function readStatements(content: Content): Promise<StatementReading> {
  const reading = await readFile(Buffer.from(content));
  if (reading.kind !== "statement") throw new Error("Not read as a statement");
  return reading;
}

export async function refusalOf(content: Content): Promise<string> {
  try {
    await readFile(Buffer.from(content));
  } catch (error) {
    if (error instanceof UnreadableFile) return error.message;
    throw error;
  }
  throw new Error("The file was not refused");
}
