import { MAX_FILE_MB } from "../../files/file.ts";
import { decodeText } from "../decode-text.ts";
import { UnreadableFile } from "../reading.ts";
import { unpack } from "../unpack.ts";
import { find, findAll, type MaybeElement, type XmlElement } from "../xml/element.ts";
import { parseXml } from "../xml/parse.ts";
import type { Row } from "./rows.ts";
import { TableSize } from "./table-size.ts";
import { type CellFormats, cellText, dateStylesOf, richText } from "./workbook-cells.ts";

export type Sheet = { name: string; rows: Row[] };

export const MAX_SHEETS = 100;
export const MAX_SHEET_COLUMNS = 200;
const PART =
  /^xl\/(?:workbook\.xml|_rels\/workbook\.xml\.rels|styles\.xml|sharedStrings\.xml|worksheets\/[^/]+\.xml)$/i;

/** The visible sheets of an XLSX file, as the rows of a CSV file would be. Null for any other archive. */
export function readWorkbook(bytes: Uint8Array): Sheet[] | null {
  const parts = partsOf(bytes);
  const size = new TableSize();
  const part = (name: string): MaybeElement => {
    const content = parts.get(`xl/${name}`.toLowerCase());
    return content && parseXml(keepSpaces(decodeText(content).content));
  };
  const workbook = part("workbook.xml");
  if (!workbook) return null;
  const relations = findAll(part("_rels/workbook.xml.rels"), "Relationship");
  const formats = {
    strings: findAll(part("sharedStrings.xml"), "si").map(richText),
    dateStyles: dateStylesOf(part("styles.xml")),
    countsFrom1904: /^(?:1|true)$/.test(find(workbook, "workbookPr")?.attributes.date1904 ?? ""),
  };
  const sheets = findAll(workbook, "sheets/sheet").filter((sheet) => !/hidden/i.test(sheet.attributes.state ?? ""));
  if (sheets.length > MAX_SHEETS) throw new UnreadableFile(`The workbook has more than ${MAX_SHEETS} sheets.`);
  return sheets.map(({ attributes }) => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
    const target = relations.find((relation) => relation.attributes.Id === id)?.attributes.Target ?? "";
    const path = target.replace(/^\/?xl\//, "");
    const sheet = part(path);
    if (!sheet && !path.startsWith("chartsheets/"))
      throw new UnreadableFile("The workbook is damaged: a sheet is missing.");
    // No part is read twice, or a small file could name one large sheet a hundred times.
    parts.delete(`xl/${path}`.toLowerCase());
    return { name: attributes.name ?? "", rows: rowsOf(sheet, formats, size) };
  });
}

function partsOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const parts = unpack(bytes, PART, MAX_FILE_MB);
  if (!parts) throw new UnreadableFile("This is a ZIP archive or a workbook that is damaged. Download it again.");
  return new Map([...parts].map(([name, content]) => [name.toLowerCase(), content]));
}

/** The XML reader trims texts, which would join the words of a cell that is formatted in parts. */
function keepSpaces(xml: string): string {
  return xml.replace(/(?<=xml:space="preserve">) | (?=<\/(?:\w+:)?t>)/g, "_x0020_");
}

function rowsOf(sheet: MaybeElement, formats: Omit<CellFormats, "decimalMark">, size: TableSize): Row[] {
  const rows = findAll(sheet, "sheetData/row");
  const withMark = { ...formats, decimalMark: decimalMarkOf(rows, formats) };
  return rows.flatMap((row, index) => {
    const cells: string[] = [];
    let column = -1;
    for (const cell of findAll(row, "c")) {
      column = columnOf(cell) ?? column + 1;
      const text = cellText(cell, withMark).trim();
      if (!text) continue;
      if (column >= MAX_SHEET_COLUMNS) throw new UnreadableFile(`A sheet has more than ${MAX_SHEET_COLUMNS} columns.`);
      cells[column] = text;
    }
    if (cells.length === 0) return [];
    const line = Number(row.attributes.r) || index + 1;
    size.add(line, cells);
    return { line, cells: Array.from(cells, (text) => text ?? "") };
  });
}

/** Number cells are spelled like the amounts that the sheet holds as text, so that a mixed column has one mark. */
function decimalMarkOf(rows: readonly XmlElement[], formats: Omit<CellFormats, "decimalMark">): "." | "," {
  const withPoint: CellFormats = { ...formats, decimalMark: "." };
  const hasComma = (cell: XmlElement): boolean => /^-?\d[\d. ]{0,20},\d\d\D{0,4}$/.test(cellText(cell, withPoint));
  return rows.some((row) => row.children.some(hasComma)) ? "," : ".";
}

function columnOf(cell: XmlElement): number | null {
  const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? "")?.[0];
  return letters ? [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1 : null;
}
