import type { Currency } from "../../../money/amount.ts";
import { groupBy } from "../../../values/groups.ts";
import { UnreadableFile } from "../../reading.ts";
import type { Row } from "../../tables/rows.ts";
import { quoted } from "../../wording.ts";
import { asIban } from "../identifiers.ts";
import type { ColumnRole } from "../layout.ts";
import { asCurrency, currencyIn } from "./currencies.ts";
import { accountIn, currencyOfNotes } from "./notes.ts";
import type { PaymentRow } from "./sort-rows.ts";

export type AccountRows = { account: string | null; currency: Currency | null; rows: PaymentRow[] };

export type Surroundings = {
  headings: readonly string[];
  roles: readonly ColumnRole[];
  notes: readonly Row[];
  accountCurrency: Currency | null;
};

const MOVEMENTS: readonly ColumnRole[] = ["amount", "debit", "credit"];

/** The payments of each account and currency. A title names the account of the rows under it. */
export function byAccount(payments: readonly PaymentRow[], around: Surroundings): AccountRows[] {
  const { headings, roles, notes, accountCurrency } = around;
  const headed = currencyIn(headings.filter((_, index) => MOVEMENTS.includes(roles[index] ?? "ignore")).join(" "));
  const marked = payments.map((row) => currencyIn(MOVEMENTS.map(row.text).join(" ")) ?? headed ?? columnCurrency(row));
  const [only = null, rival] = new Set(marked.filter(Boolean));
  const fallback =
    (rival ? null : only) ??
    currencyIn(headings[roles.indexOf("balance")] ?? "") ??
    currencyOfNotes(notes) ??
    accountCurrency;
  const titled = notes.flatMap((note) => {
    const account = accountIn(note);
    return account ? { line: note.line, account } : [];
  });
  let titlesPassed = 0;
  /** The payments come in the order of their lines, so no title is looked at twice. */
  function accountAbove({ line }: Row): string | null {
    while ((titled[titlesPassed]?.line ?? line) < line) titlesPassed++;
    return titled[titlesPassed - 1]?.account ?? null;
  }
  const placed = payments.map((row, index) => ({
    row,
    currency: marked[index] ?? fallback,
    account: asIban(row.text("account")) ?? (row.text("account") || accountAbove(row)),
  }));
  if (placed.length === 0) return [{ account: titled[0]?.account ?? null, currency: headed ?? fallback, rows: [] }];
  return [...groupBy(placed, ({ account, currency }) => `${currency} ${account}`).values()].map((group) => ({
    account: group[0].account,
    currency: group[0].currency,
    rows: group.map(({ row }) => row),
  }));
}

function columnCurrency(row: PaymentRow): Currency | null {
  const text = row.text("currency");
  const currency = asCurrency(text);
  if (currency || !/\p{L}{3}/u.test(text)) return currency;
  throw new UnreadableFile(`The currency ${quoted(text)} on line ${row.line} is not a three-letter code such as EUR.`);
}
