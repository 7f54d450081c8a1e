import { signed } from "../../invoices/payment.ts";
import { amountToDecimal, type Currency, decimalsOf, sumAmounts } from "../../money/amount.ts";
import { guardText } from "../../spreadsheets/csv.ts";
import type { BusinessDate } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import { oneLine } from "../../values/text.ts";
import { encodeWindows1252, fitWindows1252 } from "../../values/windows-1252.ts";
import type { CodeBook } from "../code-book.ts";
import type { Entry } from "../entries.ts";
import { ALL_DAYS, type Days, type Selection } from "../selection.ts";
import { DATEV_HEADINGS } from "./datev-headings.ts";

const MAX_TEXT_CHARS = 60;
const MAX_NUMBER_CHARS = 36;
const MAX_BOOKINGS = 99_999;

/** These files are opened in spreadsheets too. */
function quoted(text: string): string {
  const plain = guardText(fitWindows1252(oneLine(text)));
  return `"${plain.slice(0, MAX_TEXT_CHARS).replaceAll('"', '""')}"`;
}

/** Belegfeld 1 takes few characters, and no apostrophe. The end of a long number is what tells it apart. */
function documentField(number: string): string {
  const allowed = number.normalize("NFD").replace(/[^A-Za-z0-9$&%*+\-/]/g, "");
  return quoted(allowed.slice(-MAX_NUMBER_CHARS).replace(/^[+-]+/, ""));
}

const compact = (date: BusinessDate): string => date.replaceAll("-", "");

function financialYearStart(date: BusinessDate, book: CodeBook): BusinessDate {
  const month = (book.ask("yearStart") || "1").padStart(2, "0");
  const year = Number(date.slice(0, 4)) - Number(date.slice(5, 7) < month);
  return `${String(year).padStart(4, "0")}-${month}-01`;
}

/** A booking's date has no year, so a batch lies within one calendar and one financial year: that of the last invoice. */
export function batchDays(asked: Days, entries: readonly Entry[], book: CodeBook): Days {
  const latest = entries.at(-1)?.date ?? asked.last;
  const newYear = (date: BusinessDate): BusinessDate => `${date.slice(0, 4)}-01-01`;
  const startFor = (date: BusinessDate): BusinessDate =>
    [asked.first, newYear(date), financialYearStart(date, book)].sort().at(-1) ?? date;
  const first = startFor(latest);
  return { first, last: startFor(asked.last) === first ? asked.last : latest };
}

function partnerAccountOf({ invoice, partner }: Entry, book: CodeBook, digits: number): string {
  const kind = invoice.direction === "income" ? "debtor" : "creditor";
  const fits = (value: string): boolean => !digits || value.length === digits + 1;
  const subject = invoice.partnerId ?? "";
  const otherwise = subject && book.peek(kind, subject) ? null : book.ask(kind, { fits });
  if (!subject) return otherwise ?? "";
  return book.ask(kind, { subject, name: partner, otherwise, fits, isOptional: otherwise !== null });
}

function ledgerAccountOf(line: Entry["lines"][number], book: CodeBook, digits: number): string {
  return book.accountOf(line, (value) => !digits || value.replace("A", "").length <= digits);
}

/** An automatic account takes its one rate out of whatever it gets, so any other tax would be booked wrongly. */
function automaticAccountFault(entries: readonly Entry[], book: CodeBook, digits: number): string | undefined {
  const automatic = entries.flatMap((entry) =>
    entry.lines.flatMap((line) => {
      const code = ledgerAccountOf(line, book, digits);
      if (!code.endsWith("A") || line.net + line.tax === 0) return [];
      return { code, rate: `${line.rate || 0}%`, isUnreclaimable: book.isUnreclaimable(entry, line) };
    }),
  );
  for (const [code, alike] of groupBy(automatic, (each) => each.code)) {
    const rates = [...new Set(alike.map(({ rate }) => rate))];
    const mixed = rates.length > 1 && `lines at ${rates.join(" and ")}`;
    const fault = alike.some((each) => each.isUnreclaimable) ? "tax that cannot be reclaimed" : mixed;
    if (fault)
      return `Account ${code.slice(0, -1)} is automatic, with one tax rate, but would get ${fault}. Give its categories an account that is not automatic.`;
  }
  return undefined;
}

/** One for each account and tax key, with its gross amount: DATEV works the tax out from the key. */
function bookingsOf(entry: Entry, book: CodeBook, digits: number, currency: Currency): string[][] {
  const { invoice, date } = entry;
  const partnerAccount = partnerAccountOf(entry, book, digits);
  const parts = entry.lines.map((line) => {
    const code = ledgerAccountOf(line, book, digits);
    // An automatic account has its own tax rate, and DATEV refuses a key on it.
    const key = code.endsWith("A") ? "" : book.taxCodeOf(entry, line).replace(/^0+$/, "");
    return { account: code.replace("A", ""), key, gross: sumAmounts([line.baseNet ?? 0, line.baseTax ?? 0]) };
  });
  return [...groupBy(parts, ({ account, key }) => `${account} ${key}`).values()].flatMap((alike) => {
    const amount = signed(invoice, sumAmounts(alike.map(({ gross }) => gross)));
    if (amount === 0) return [];
    const [whole, cents = "00"] = amountToDecimal(Math.abs(amount), currency).split(".");
    const fields: Record<string, string> = {
      "Umsatz (ohne Soll/Haben-Kz)": `${whole},${cents}`,
      "Soll/Haben-Kennzeichen": quoted(amount > 0 ? "S" : "H"),
      "WKZ Umsatz": quoted(currency),
      Konto: partnerAccount,
      "Gegenkonto (ohne BU-Schlüssel)": alike[0].account,
      "BU-Schlüssel": quoted(alike[0].key),
      Belegdatum: date.slice(8) + date.slice(5, 7),
      "Belegfeld 1": documentField(invoice.number ?? ""),
      Buchungstext: quoted(entry.partner ?? entry.lines[0]?.description ?? ""),
      // Left empty, it would make the whole batch final on import.
      Festschreibung: "0",
    };
    return [DATEV_HEADINGS.map((heading) => fields[heading] ?? "")];
  });
}

export function draftDatev(
  { first, last, entityId }: Selection,
  entries: readonly Entry[],
  book: CodeBook,
  currency: Currency,
): () => Uint8Array {
  const digits = book.ask("accountDigits");
  const client = book.ask("client", { subject: entityId ?? "", name: entityId ? entries[0]?.entity : undefined });
  // The time of making is the batch's last day, so that the same books give the same bytes.
  const header = [
    ...[quoted("EXTF"), "700", "21", quoted("Buchungsstapel"), "13", `${compact(last)}000000000`, ""],
    ...[quoted("RE"), quoted("Counterfoil"), quoted(""), book.ask("adviser"), client],
    ...[compact(financialYearStart(first, book)), digits, compact(first), compact(last)],
    ...[quoted("Rechnungen"), quoted(""), "1", "0", "0", quoted(currency)],
    ...["", quoted(""), "", "", quoted(""), "", "", quoted(""), quoted("")],
  ];
  const bookings = entries.flatMap((entry) => bookingsOf(entry, book, Number(digits), currency));
  const fault = automaticAccountFault(entries, book, Number(digits));
  return () => {
    if (fault) throw new Error(fault);
    if (last === ALL_DAYS.last) throw new Error("There is no finished invoice to put in a DATEV batch.");
    if (decimalsOf(currency) > 2) throw new Error(`DATEV takes two decimals, and ${currency} has more.`);
    if (bookings.length > MAX_BOOKINGS) throw new Error("A DATEV batch takes 99,999 bookings. Choose fewer days.");
    return encodeWindows1252([header, DATEV_HEADINGS, ...bookings].map((fields) => `${fields.join(";")}\r\n`).join(""));
  };
}
