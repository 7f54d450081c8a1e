import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { READING_LIMIT_MS } from "#client/files/take-file.ts";
import { MAX_UNPACKED_MB, MAX_ZIP_FILES, MAX_ZIP_MB } from "#client/files/unzip.ts";
import { MAX_PAGES_SHOWN } from "#client/viewer/pdf-sheets.ts";
import { MEMORY_LIMIT_MB, TIME_LIMIT_MS } from "#server/jobs/read-in-process.ts";
import { MAX_PAGES, MAX_SCANNED_PAGES, MAX_WORDS } from "#server/reading/read-pdf.ts";
import { MAX_EDITS } from "#shared/commands/edit-command.ts";
import { MAX_INPUT_DEPTH, MAX_INPUT_RECORDS, MAX_INPUT_VALUES } from "#shared/commands/input-size.ts";
import { MAX_FILE_MB } from "#shared/files/file.ts";
import { MAX_MEGAPIXELS, MAX_PICTURE_SIDE } from "#shared/files/picture-size.ts";
import { MAX_AMOUNT } from "#shared/money/amount.ts";
import { MAX_TYPED_CHARS } from "#shared/money/typed.ts";
import { MAX_NOTE_CHARS, MAX_NOTES_BYTES } from "#shared/notes/rooms.ts";
import { MAX_RATE_DAYS } from "#shared/rates/commands.ts";
import { MAX_RATE_CURRENCIES, MAX_RATES_UNPACKED_MB } from "#shared/readers/ecb-rates.ts";
import { MAX_LINE_CHARS, MAX_TEXT_LINES } from "#shared/readers/limits.ts";
import { MAX_PDF_STREAM_MB } from "#shared/readers/pdf/stream-sizes.ts";
import {
  MAX_INVOICE_LINES,
  MAX_STATEMENT_TRANSACTIONS,
  MAX_STATEMENTS,
  MAX_WARNINGS,
} from "#shared/readers/reading.ts";
import { MAX_TABLE_CELLS, MAX_TABLE_ROWS } from "#shared/readers/tables/table-size.ts";
import { MAX_SHEET_COLUMNS, MAX_SHEETS } from "#shared/readers/tables/workbook.ts";
import { MAX_XML_ATTRIBUTES, MAX_XML_DEPTH, MAX_XML_ELEMENTS } from "#shared/readers/xml/parse.ts";
import { MAX_EXPRESSION_CHARS, MAX_NESTING } from "#shared/reports/expression.ts";
import { MAX_LINES } from "#shared/reports/structure.ts";
import { MAX_PAST_LINES } from "#shared/suggestions/commands.ts";
import { MAX_COMMAND_BYTES, MAX_COMMANDS_PER_PUSH, MAX_MESSAGE_BYTES } from "#shared/sync/protocol.ts";
import { MAX_DESCRIPTION_CHARS, MAX_NAME_CHARS } from "#shared/values/text.ts";

const MB = 1024 * 1024;

test("the documented limits are the code's", () => {
  const page = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8").split("\n## ")[0];
  const rows = [...page.matchAll(/^\| (.+?) +\| (\d.*?)\|/gm)].map(([, what, limit]) => [
    what,
    limit.replaceAll(",", "").match(/\d+/g).map(Number),
  ]);
  expect(Object.fromEntries(rows)).toEqual({
    "A sync message": [MAX_MESSAGE_BYTES / MB],
    "Commands in a push": [MAX_COMMANDS_PER_PUSH],
    "A command": [MAX_COMMAND_BYTES / MB],
    "A command's input": [MAX_INPUT_DEPTH, MAX_INPUT_RECORDS, MAX_INPUT_VALUES],
    "Edits in a command": [MAX_EDITS],
    "Names, descriptions": [MAX_NAME_CHARS, MAX_DESCRIPTION_CHARS],
    "A typed number": [MAX_TYPED_CHARS],
    "An amount": [MAX_AMOUNT],
    "Lines of an invoice": [MAX_INVOICE_LINES],
    "A statement file": [MAX_STATEMENTS, MAX_STATEMENT_TRANSACTIONS],
    "Imported history": [MAX_PAST_LINES],
    "Imported exchange rates": [MAX_RATE_DAYS, MAX_RATE_CURRENCIES],
    "Lines of a report": [MAX_LINES],
    "An expression": [MAX_NESTING, MAX_EXPRESSION_CHARS],
    "A note, as typed": [MAX_NOTE_CHARS],
    "A workspace's notes": [MAX_NOTES_BYTES / MB],
    "A file": [MAX_FILE_MB],
    "An uploaded ZIP archive": [MAX_ZIP_MB, MAX_ZIP_FILES, MAX_UNPACKED_MB],
    "The ECB's ZIP archive": [MAX_RATES_UNPACKED_MB],
    "A workbook": [MAX_FILE_MB, MAX_SHEETS, MAX_SHEET_COLUMNS],
    "A CSV or XLSX table": [MAX_TABLE_ROWS, MAX_TABLE_CELLS],
    "A CSV, MT940 or QIF file": [MAX_TEXT_LINES, MAX_LINE_CHARS],
    XML: [MAX_XML_DEPTH, MAX_XML_ELEMENTS, MAX_XML_ATTRIBUTES],
    "Warnings on a file": [MAX_WARNINGS],
    "A picture": [MAX_MEGAPIXELS, MAX_PICTURE_SIDE],
    "A picture inside a PDF": [MAX_MEGAPIXELS],
    "A stream inside a PDF": [MAX_PDF_STREAM_MB],
    "XML attached to a PDF": [MAX_FILE_MB],
    "A PDF read from its text": [MAX_PAGES, MAX_WORDS],
    "A PDF that needs OCR": [MAX_SCANNED_PAGES],
    "A PDF in the viewer": [MAX_PAGES_SHOWN],
    "Reading a document on the server": [TIME_LIMIT_MS / 1000, MEMORY_LIMIT_MB],
    "Reading a document on a device": [READING_LIMIT_MS / 1000],
  });
});
