import { count } from "../values/text.ts";
import { MAX_STATEMENT_TRANSACTIONS, MAX_STATEMENTS, UnreadableFile } from "./reading.ts";

/** A spreadsheet may save all of its 1,048,576 rows, however few are filled. */
export const MAX_TEXT_LINES = 2_000_000;
export const MAX_LINE_CHARS = 100_000;

export function checkCount(found: number, most: number, noun: string): void {
  if (found <= most) return;
  throw new UnreadableFile(`The file has ${count(found, noun)}; at most ${count(most, noun)} can be read at once.`);
}

/** For a reader that stops at the limit, and so does not know how many more there are. */
export function tooMany(most: number, noun: string): UnreadableFile {
  return new UnreadableFile(`The file has more than ${count(most, noun)}, the most that can be read at once.`);
}

/** Money's arithmetic throws a `RangeError` for a sum that it cannot hold. Any other error stays as it is. */
export function blamingTheFile(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  return new UnreadableFile("The file holds amounts that are too large to add up.", { cause: error });
}

export function checkTransactionCount(transactions: number): void {
  checkCount(transactions, MAX_STATEMENT_TRANSACTIONS, "transaction");
}

export function checkStatementCount(statements: number): void {
  checkCount(statements, MAX_STATEMENTS, "statement");
}

export function lineTooLong(line: number): UnreadableFile {
  return new UnreadableFile(
    `Line ${line} has more than ${count(MAX_LINE_CHARS, "character")}, the most that can be read.`,
  );
}

/** Stops at the limit, since a list of short lines takes many times the memory of its text. */
export function splitLines(text: string, lineEnd = /\r\n?|\n/): string[] {
  const lines = text.split(lineEnd, MAX_TEXT_LINES + 1);
  if (lines.length > MAX_TEXT_LINES) throw tooMany(MAX_TEXT_LINES, "line");
  const long = lines.findIndex((line) => line.length > MAX_LINE_CHARS);
  if (long >= 0) throw lineTooLong(long + 1);
  return lines;
}
