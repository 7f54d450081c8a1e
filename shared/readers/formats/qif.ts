import { sumAmounts } from "../../money/amount.ts";
import { groupBy } from "../../values/groups.ts";
import { count } from "../../values/text.ts";
import { checkCount, checkTransactionCount, splitLines } from "../limits.ts";
import { type AccountStatement, UnreadableFile } from "../reading.ts";
import { amountText, minorUnitsOf } from "../statement/amounts.ts";
import { settleAmounts, settleDates } from "../statement/conventions.ts";
import { joinTexts, meaningful } from "../statement/identifiers.ts";
import type { Inspection, InspectOptions } from "../statement/inspection.ts";
import type { Cell } from "../tables/table.ts";
import { MAX_TABLE_ROWS } from "../tables/table-size.ts";
import { quoted } from "../wording.ts";

type Field = Cell & { code: string };
type Entry = { account: string | null; fields: Field[] };

const SIGNATURE = "qif";
/** Lists of categories, securities and templates, which hold no transactions. */
const LIST = /^type:\s*(?:cat|class|memorized|prices|security|tag|template|invitem|budget)/;

export function inspectQif(text: string, options: InspectOptions): Inspection | null {
  const hasHeader = /^\s*!(?:Type:|Account|Option:)/i.test(text) || /^!Type:/im.test(text);
  if (!hasHeader && !(/^\^\s*$/m.test(text) && /^D ?\d/m.test(text) && /^T-?\d/m.test(text))) return null;
  const given = options.layout?.signature === SIGNATURE ? options.layout : null;
  const warnings: string[] = [];
  const entries = entriesOf(text, warnings);
  if (entries.length === 0) throw new UnreadableFile("This is a QIF file with no bank or card transactions in it.");

  checkTransactionCount(entries.length);
  const dateCells = entries.map((entry) => required(entry, "date", "D"));
  const amountCells = entries.flatMap((entry) => [required(entry, "amount", "T", "U"), ...fieldsIn(entry, "$")]);
  checkCount(amountCells.length, MAX_TABLE_ROWS, "amount");
  const dates = settleDates(dateCells.map(withFullYear), given?.dateOrder ?? null);
  const amounts = settleAmounts(amountCells, given?.decimalMark ?? null);
  const dateOf = lookUp(dateCells, dates.values, "date");
  const decimalOf = lookUp(amountCells, amounts.values, "amount");
  const currency = options.currency ?? null;
  const toAmount = minorUnitsOf(currency, warnings);
  const flipSigns = given?.flipSigns ?? false;
  const amountOf = (cell: Cell): number => toAmount(decimalOf(cell), `the amount on line ${cell.line}`);

  const statements = [...groupBy(entries, (entry) => entry.account)].map(([accountName, own]) => {
    const statement: AccountStatement = {
      accountNumber: null,
      accountName,
      currency,
      opening: null,
      closing: null,
      transactions: [],
    };
    for (const entry of own) {
      const texts = (code: string): string[] => fieldsIn(entry, code).map((field) => field.text);
      const total = required(entry, "amount", "T", "U");
      const written = amountOf(total);
      const splits = fieldsIn(entry, "$").map(amountOf);
      if (splits.length > 0 && sumAmounts(splits) !== written) {
        warnings.push(`The splits of the amount on line ${total.line} do not add up to it. The amount was kept.`);
      }
      const booking = { date: dateOf(required(entry, "date", "D")), amount: flipSigns ? 0 - written : written };
      // Quicken writes an account's opening balance as its first transaction, a transfer from itself.
      if (entry === own[0] && /^opening balance$/i.test(texts("P")[0] ?? "") && texts("L")[0]?.startsWith("[")) {
        statement.opening = booking;
        warnings.push(`Took ${amountText(booking.amount, currency)} on line ${total.line} as the opening balance.`);
        continue;
      }
      statement.transactions.push({
        ...booking,
        counterparty: joinTexts(texts("P")),
        counterpartyIban: null,
        description: joinTexts([...texts("M"), ...texts("E")]),
        reference: meaningful(texts("N").find((number) => /\d/.test(number))),
        bankId: null,
      });
    }
    return statement;
  });
  return {
    reading: {
      kind: "statement",
      format: "qif",
      statements,
      warnings: [...dates.warnings, ...amounts.warnings, ...warnings],
    },
    problem: null,
    layout: {
      signature: SIGNATURE,
      roles: [],
      dateOrder: dates.convention,
      decimalMark: amounts.convention,
      flipSigns,
    },
    columns: [],
    questions: [dates.question, amounts.question].filter((question) => question !== null),
  };
}

function entriesOf(text: string, warnings: string[]): Entry[] {
  const entries: Entry[] = [];
  let section = "type:bank";
  let account: string | null = null;
  let fields: Field[] = [];
  let investments = 0;

  function close(): void {
    if (fields.length === 0) return;
    if (section === "account") account = fields.find((field) => field.code === "N")?.text ?? null;
    else if (/^type:\s*(?:invst|port)/.test(section)) investments++;
    else if (!LIST.test(section)) entries.push({ account, fields });
    fields = [];
  }

  for (const [index, raw] of splitLines(text).entries()) {
    const line = raw.replace(/\cZ/g, "").trim();
    if (line.startsWith("^")) close();
    else if (line.startsWith("!")) {
      close();
      if (!/^!(?:option|clear)/i.test(line)) section = line.slice(1).toLowerCase();
    } else if (line.length > 1) fields.push({ code: line.charAt(0), text: line.slice(1).trim(), line: index + 1 });
  }
  if (fields.length > 0) warnings.push('The last entry does not end with "^". The file may be cut off.');
  close();
  if (investments > 0) warnings.push(`Left out ${count(investments, "securities transaction")}.`);
  return entries;
}

function fieldsIn(entry: Entry, code: string): Field[] {
  return entry.fields.filter((field) => field.code === code);
}

function required(entry: Entry, noun: string, ...codes: string[]): Field {
  const [field, twin] = codes.map((code) => fieldsIn(entry, code)).find((found) => found.length > 0) ?? [];
  if (!field) throw new UnreadableFile(`The QIF entry on line ${entry.fields[0]?.line} has no ${noun}.`);
  if (twin) throw new UnreadableFile(`Line ${twin.line} has a second ${noun}: a "^" is missing between two entries.`);
  return field;
}

/** Quicken marks the years from 2000 with an apostrophe, and pads them with a space: 1/ 2' 5. */
function withFullYear({ line, text }: Cell): Cell {
  return { line, text: text.replace(/' ?(\d{1,2})$/, (_, year: string) => `/20${year.padStart(2, "0")}`) };
}

function lookUp(cells: readonly Cell[], values: readonly (string | null)[], noun: string): (cell: Cell) => string {
  const found = new Map(cells.map((cell, index) => [cell, values[index]]));
  return (cell) => {
    const value = found.get(cell);
    if (!value) throw new UnreadableFile(`Cannot read the ${noun} on line ${cell.line}: ${quoted(cell.text)}.`);
    return value;
  };
}
