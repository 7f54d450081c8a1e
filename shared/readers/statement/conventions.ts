import type { Decimal } from "../../money/amount.ts";
import type { BusinessDate } from "../../values/date.ts";
import { type DecimalMark, readAmounts } from "../tables/amounts.ts";
import type { Column } from "../tables/column.ts";
import { type DateOrder, readDates } from "../tables/dates.ts";
import type { Cell } from "../tables/table.ts";
import { quoted } from "../wording.ts";
import type { Question } from "./inspection.ts";

/** `convention` is null if it makes no difference to these cells and none was given. */
export type Settled<Value, Convention> = {
  values: (Value | null)[];
  convention: Convention | null;
  question: Question | null;
  warnings: string[];
};

export function settleDates(cells: readonly Cell[], given: DateOrder | null): Settled<BusinessDate, DateOrder> {
  return settle("dateOrder", ["dmy", "mdy", "ymd"], given, (order) => readDates(cells, order));
}

export function settleAmounts(cells: readonly Cell[], given: DecimalMark | null): Settled<Decimal, DecimalMark> {
  return settle("decimalMark", [".", ","], given, (mark) => readAmounts(cells, mark));
}

const WORDS = {
  dateOrder: { noun: "date", subject: "the order of day, month and year" },
  decimalMark: { noun: "amount", subject: "the decimal mark" },
};

/** A given convention stands unless another makes sense of more cells. */
function settle<Value extends string, Convention>(
  about: keyof typeof WORDS,
  conventions: readonly Convention[],
  given: Convention | null,
  read: (convention?: Convention) => Column<Value>,
): Settled<Value, Convention> {
  const { noun, subject } = WORDS[about];
  const { values, unreadable, ambiguity } = read();
  const warnings: string[] = [];
  if (given !== null) {
    const asGiven = read(given);
    const misfit = asGiven.unreadable.length > unreadable.length ? asGiven.unreadable[0] : undefined;
    if (!misfit) return { values: asGiven.values, convention: given, question: null, warnings };
    warnings.push(
      `The ${noun} ${quoted(misfit.text)} on line ${misfit.line} does not fit the chosen layout, ` +
        `so ${subject} was taken from the file.`,
    );
  }
  const [convention = null, twin] = conventions.filter((candidate) =>
    read(candidate).values.every((value, index) => value === values[index]),
  );
  const question = ambiguity && {
    about,
    text:
      `The file does not show ${subject}: the ${noun} ${quoted(ambiguity.cell.text)} on line ${ambiguity.cell.line} ` +
      `was read as ${ambiguity.chosen}, but could be ${ambiguity.other}.`,
  };
  return { values, convention: twin === undefined || question ? convention : null, question, warnings };
}
