import { mediaKindOf } from "../../files/media-kind.ts";
import { readCamt053 } from "../formats/camt053.ts";
import { readMt940 } from "../formats/mt940.ts";
import { readOfx } from "../formats/ofx.ts";
import { inspectQif } from "../formats/qif.ts";
import { blamingTheFile } from "../limits.ts";
import { type StatementReading, UnreadableFile } from "../reading.ts";
import type { SourceFile } from "../source-file.ts";
import { readWorkbook } from "../tables/workbook.ts";
import { statementText } from "./code-page.ts";
import type { Inspection, InspectOptions } from "./inspection.ts";
import { inspectCsv, inspectSheets } from "./table/inspect-table.ts";

/** Null for a file that is no statement. The reading is not yet cut to fit its schema. */
export function inspectSource(file: SourceFile, options: InspectOptions): Inspection | null {
  try {
    if (mediaKindOf(file.bytes) === "zip") {
      const sheets = readWorkbook(file.bytes);
      return sheets && inspectSheets(sheets, options);
    }
    if (file.xml()) return withWarnings(exact(readCamt053(file)), file.text().warnings);
    const { content, warnings } = statementText(file);
    const currency = options.currency ?? null;
    const inspection =
      exact(readOfx(content, currency) ?? readMt940(content, currency)) ??
      inspectQif(content, options) ??
      inspectCsv(content, options);
    return withWarnings(inspection, warnings);
  } catch (error) {
    throw blamingTheFile(error);
  }
}

/** For a caller with nobody to ask: each question is a warning, and a problem refuses the file. */
export function readStatement(file: SourceFile): StatementReading | null {
  const inspection = inspectSource(file, {});
  if (!inspection) return null;
  const { reading, problem, questions } = inspection;
  if (!reading) throw new UnreadableFile(problem ?? undefined);
  return { ...reading, warnings: [...questions.map((question) => question.text), ...reading.warnings] };
}

function exact(reading: StatementReading | null): Inspection | null {
  return reading && { reading, problem: null, layout: null, columns: [], questions: [] };
}

function withWarnings(inspection: Inspection | null, warnings: readonly string[]): Inspection | null {
  if (!inspection?.reading) return inspection;
  return { ...inspection, reading: { ...inspection.reading, warnings: [...warnings, ...inspection.reading.warnings] } };
}
