import { UnreadableFile } from "../../reading.ts";
import { type Row, SEPARATORS, splitRows } from "../../tables/rows.ts";
import type { Sheet } from "../../tables/workbook.ts";
import { quoted } from "../../wording.ts";
import { dropSharedBankIds } from "../bank-ids.ts";
import type { Inspection, InspectOptions } from "../inspection.ts";
import type { StatementLayout } from "../layout.ts";
import { findGrid, type Grid, samplesOf, signatureOf } from "./grid.ts";
import { readGrid } from "./read-grid.ts";
import { detectRoles } from "./roles.ts";

const SAMPLES_SHOWN = 3;
const MAX_SAMPLE_CHARS = 100;

export function inspectCsv(text: string, options: InspectOptions): Inspection | null {
  // Web pages, JSON and e-mails have dates and numbers between commas too.
  if (/^\s*[<{[]|^MIME-Version:/.test(text)) return null;
  const grid = findGrid(unwrapped(splitRows(text))) ?? withOtherSeparator(text);
  return grid && inspectGrids([{ name: null, grid }], options);
}

/** Sheets with the same columns as the fullest are read with it, and any other with payments in it is reported. */
export function inspectSheets(sheets: readonly Sheet[], options: InspectOptions): Inspection {
  const found = sheets.flatMap(({ name, rows }) => {
    const grid = findGrid(unwrapped(rows));
    return grid ? { name, grid } : [];
  });
  const [fullest] = found.toSorted((a, b) => b.grid.rows.length - a.grid.rows.length);
  if (!fullest) throw new UnreadableFile("No sheet of this workbook has a table of dates and amounts.");
  const alike = found.filter(({ grid }) => signatureOf(grid) === signatureOf(fullest.grid));
  const inspection = inspectGrids(alike, options, fullest.grid);
  for (const { name } of found.filter((sheet) => !alike.includes(sheet))) {
    inspection.reading?.warnings.push(`Left out the sheet ${quoted(name)}, whose columns are different.`);
  }
  return inspection;
}

/** A spreadsheet that opened the file with the wrong separator saves each line as one cell. */
function unwrapped(rows: Row[]): Row[] {
  if (rows.some((row) => row.cells.length > 1)) return rows;
  return splitRows(rows.map((row) => row.cells[0]).join("\n"));
}

/** Long titles or decimal commas can outweigh the separator of a short table. */
function withOtherSeparator(text: string): Grid | null {
  for (const separator of SEPARATORS) {
    try {
      const grid = findGrid(splitRows(text, separator));
      if (grid) return grid;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
    }
  }
  return null;
}

type NamedGrid = { name: string | null; grid: Grid };

function inspectGrids(grids: readonly NamedGrid[], options: InspectOptions, fullest = grids[0]?.grid): Inspection {
  if (!fullest) throw new TypeError("There must be a table to inspect.");
  const signature = signatureOf(fullest);
  const fits = options.layout?.signature === signature && options.layout.roles.length === fullest.width;
  const given = fits ? options.layout : undefined;
  const { roles, warnings } = given ? { roles: given.roles, warnings: [] } : detectRoles(fullest);
  const layout: StatementLayout = given ?? { signature, roles, dateOrder: null, decimalMark: null, flipSigns: false };
  const columns = columnsOf(fullest);
  const accountCurrency = options.currency ?? null;
  try {
    const main = readGrid(fullest, { layout, areSignsSettled: fits, accountCurrency });
    const readings = grids.map(({ name, grid }) => ({
      name: grids.length > 1 ? name : null,
      ...(grid === fullest ? main : readGrid(grid, { layout: main.layout, areSignsSettled: true, accountCurrency })),
    }));
    const questions = readings.flatMap((reading) => reading.questions);
    return {
      reading: {
        kind: "statement",
        format: "table",
        statements: dropSharedBankIds(readings.flatMap((reading) => reading.statements)),
        warnings: [
          ...warnings,
          ...readings.flatMap(({ name, warnings }) =>
            warnings.map((text) => (name ? `${quoted(name)}: ${text}` : text)),
          ),
        ],
      },
      problem: null,
      layout: main.layout,
      columns,
      questions: questions.filter(
        ({ about }, index) => questions.findIndex((other) => other.about === about) === index,
      ),
    };
  } catch (error) {
    if (!(error instanceof UnreadableFile || error instanceof RangeError)) throw error;
    const problem =
      error.name === "RangeError" ? "A column of amounts holds numbers that are too large." : error.message;
    return { reading: null, problem, layout, columns, questions: [] };
  }
}

function columnsOf(grid: Grid): Inspection["columns"] {
  const rows = samplesOf(grid);
  return Array.from({ length: grid.width }, (_, index) => ({
    heading: grid.headings?.[index] || `Column ${index + 1}`,
    samples: rows.flatMap((row) => row.cells[index]?.slice(0, MAX_SAMPLE_CHARS) || []).slice(0, SAMPLES_SHOWN),
  }));
}
