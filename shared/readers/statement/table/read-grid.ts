import type { Currency } from "../../../money/amount.ts";
import { checkStatementCount, checkTransactionCount } from "../../limits.ts";
import { type AccountStatement, UnreadableFile } from "../../reading.ts";
import { minorUnitsOf } from "../amounts.ts";
import { checkBalances } from "../check-balances.ts";
import type { Question } from "../inspection.ts";
import { COLUMN_ROLE_NAMES, type ColumnRole, type StatementLayout } from "../layout.ts";
import { byAccount } from "./accounts.ts";
import { doubtSigns } from "./card-signs.ts";
import { type Grid, strayRows } from "./grid.ts";
import { statedBalance } from "./notes.ts";
import { readCells } from "./read-rows.ts";
import { signedSteps } from "./signs.ts";
import { sortRows } from "./sort-rows.ts";
import { toStatement } from "./statement.ts";

export type GridReading = {
  statements: AccountStatement[];
  layout: StatementLayout;
  questions: Question[];
  warnings: string[];
  isInTimeOrder: boolean;
};

export type GridOptions = { layout: StatementLayout; areSignsSettled: boolean; accountCurrency: Currency | null };

/** Throws `UnreadableFile` if the table cannot be read with this layout. */
export function readGrid(grid: Grid, options: GridOptions): GridReading {
  checkRoles(options.layout.roles);
  const reading = readAs(grid, options);
  return settleByBalance(grid, options, settleByOrder(grid, options, reading));
}

function checkRoles(roles: readonly ColumnRole[]): void {
  const twice = roles.find((role, index) => role !== "ignore" && role !== "description" && roles.indexOf(role) < index);
  if (twice) throw new UnreadableFile(`Only one column can be "${COLUMN_ROLE_NAMES[twice]}".`);
  if (!roles.includes("date")) throw new UnreadableFile("No column of the table is known to hold the dates.");
  if (!roles.some((role) => role === "amount" || role === "debit" || role === "credit")) {
    throw new UnreadableFile("No column of the table is known to hold the amounts.");
  }
}

function readAs(grid: Grid, { layout, areSignsSettled, accountCurrency }: GridOptions): GridReading {
  const { roles } = layout;
  const { rows, dateOrder, decimalMark, questions, warnings: misfits } = readCells(grid.rows, layout);
  const { payments, faults, ...sorted } = sortRows(rows, roles);
  checkTransactionCount(payments.length);
  if (faults.length > payments.length) throw new UnreadableFile(`Cannot read ${faults[0]}.`);
  const warnings = [...misfits, ...faults.map((fault) => `Left out ${fault}.`), ...sorted.warnings];
  warnings.push(...strayRows(grid, sorted.notes));
  if (payments.length === 0) warnings.push("The table holds no transactions.");
  const wide = payments.find((row) => row.cells.slice(grid.width).some(Boolean));
  if (wide) warnings.push(`Line ${wide.line} has more cells than the table has columns. Check its amount.`);

  const notes = [...grid.titles, ...sorted.notes];
  const accounts = byAccount(payments, { headings: grid.headings ?? [], roles, notes, accountCurrency });
  checkStatementCount(accounts.length);
  const signed = accounts.map((account) =>
    signedSteps(account.rows, minorUnitsOf(account.currency, warnings), warnings),
  );
  const { flipSigns, question } = areSignsSettled ? { ...layout, question: null } : doubtSigns(grid, signed);
  const ownNotes = accounts.length === 1 ? notes : [];
  const stated = {
    opening: statedBalance(ownNotes, "opening", decimalMark),
    closing: statedBalance(ownNotes, "closing", decimalMark),
  };
  const results = accounts.map((account, index) =>
    toStatement(account, signed[index]?.steps ?? [], { roles, flipSigns, stated, warnings }),
  );
  const statements = results.map((result) => result.statement);
  return {
    statements,
    layout: { ...layout, dateOrder, decimalMark, flipSigns },
    questions: question ? [...questions, question] : questions,
    warnings: [...statements.flatMap(checkBalances), ...warnings],
    isInTimeOrder: results.every((result) => result.isInTimeOrder),
  };
}

/** Rows that a running balance puts in order of time rule out a reading in which their dates go back and forth. */
function settleByOrder(grid: Grid, options: GridOptions, reading: GridReading): GridReading {
  if (!reading.isInTimeOrder || !asks(reading, "dateOrder")) return reading;
  const rivals = (["dmy", "mdy", "ymd"] as const).map((dateOrder) =>
    readAs(grid, { ...options, layout: { ...options.layout, dateOrder } }),
  );
  return onlyOne(rivals, (rival) => !asks(rival, "dateOrder") && rival.statements.every(isSorted)) ?? reading;
}

/** 500 and 1.250 add up to a balance of 1.750 under one decimal mark only. */
function settleByBalance(grid: Grid, options: GridOptions, reading: GridReading): GridReading {
  if (!asks(reading, "decimalMark")) return reading;
  const dateOrder = asks(reading, "dateOrder") ? null : reading.layout.dateOrder;
  const rivals = ([".", ","] as const).map((decimalMark) =>
    readAs(grid, { ...options, layout: { ...options.layout, dateOrder, decimalMark } }),
  );
  return onlyOne(rivals, (rival) => rival.isInTimeOrder) ?? reading;
}

function asks(reading: GridReading, about: Question["about"]): boolean {
  return reading.questions.some((question) => question.about === about);
}

function onlyOne(rivals: readonly GridReading[], test: (rival: GridReading) => boolean): GridReading | null {
  const [first = null, second] = rivals.filter(test);
  return second ? null : first;
}

function isSorted({ transactions }: AccountStatement): boolean {
  const dates = transactions.map((transaction) => transaction.date);
  const sorted = dates.toSorted();
  return [sorted, sorted.toReversed()].some((order) => order.every((date, index) => date === dates[index]));
}
