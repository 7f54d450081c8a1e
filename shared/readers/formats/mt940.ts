import type { Currency, Decimal } from "../../money/amount.ts";
import { parseDecimal } from "../../money/decimal.ts";
import type { BusinessDate } from "../../values/date.ts";
import { checkStatementCount, checkTransactionCount } from "../limits.ts";
import { type AccountStatement, type StatementReading, type TransactionReading, UnreadableFile } from "../reading.ts";
import { type MinorUnits, minorUnitsOf } from "../statement/amounts.ts";
import { dropSharedBankIds } from "../statement/bank-ids.ts";
import { checkBalances } from "../statement/check-balances.ts";
import { asBankId, asIban, joinTexts, meaningful } from "../statement/identifiers.ts";
import { quoted } from "../wording.ts";
import { parseDate } from "../xml/values.ts";
import { type Field, fieldsOf, looksLikeMt940 } from "./mt940-fields.ts";
import { paymentOf } from "./mt940-payment.ts";

type Entry = { field: Field; details: string[] };
type Message = { account: string | null; currency?: string; opening?: Field; closing?: Field; entries: Entry[] };

const BALANCE = /^([CD])(\d{6})([A-Z]{3})?(\d+(?:[,.]\d*)?|,\d+)(?![\d,.])/;
const ENTRY = /^(\d{6})(\d{4})? *(R?[CD])[A-Z]? *(\d+(?:[,.]\d*)?|,\d+)(?![\d,.])(?:[A-Z].{0,3})?(.*)$/;
const CENTURY_PIVOT = "69";
/** A bank's reference that is shorter is usually a code for the kind of entry. */
const MIN_BANK_ID_CHARS = 8;

export function readMt940(text: string, accountCurrency: Currency | null): StatementReading | null {
  if (!looksLikeMt940(text)) return null;
  const messages = messagesOf(fieldsOf(text));
  if (messages.length === 0) throw new UnreadableFile("This is an MT940 file with no balances or entries in it.");
  checkStatementCount(messages.length);
  checkTransactionCount(messages.reduce((sum, { entries }) => sum + entries.length, 0));
  const warnings: string[] = [];
  const statements = dropSharedBankIds(messages.map((message) => readMessage(message, accountCurrency, warnings)));
  return {
    kind: "statement",
    format: "mt940",
    statements,
    warnings: [...statements.flatMap(checkBalances), ...warnings],
  };
}

function messagesOf(fields: readonly Field[]): Message[] {
  let message: Message = { account: null, entries: [] };
  const messages = [message];
  for (const field of fields) {
    const isUnderWay = message.opening !== undefined || message.entries.length > 0;
    if ((isUnderWay && ["20", "25", "60"].includes(field.tag)) || (message.closing && field.tag === "61")) {
      message = { account: message.account, entries: [] };
      messages.push(message);
    }
    const [first = ""] = field.lines;
    if (field.tag === "25") message.account = accountOf(first.trim());
    else if (field.tag === "34") message.currency = first.slice(0, 3);
    else if (field.tag === "60") message.opening = field;
    else if (field.tag === "61") message.entries.push({ field, details: [] });
    else if (field.tag === "62") message.closing = field;
    else if ((field.tag === "86" || field.tag === "NS") && !message.closing) {
      // Each line of the non-SWIFT field begins with a two-digit code.
      for (const line of field.lines) message.entries.at(-1)?.details.push(field.tag === "NS" ? line.slice(2) : line);
    }
  }
  return messages.filter(({ opening, closing, entries }) => opening || closing || entries.length > 0);
}

/** Banks put their own code before an IBAN, and the currency after it. */
function accountOf(text: string): string | null {
  const ibans = text.split("/").map((part) => asIban(part.replace(/(?<=\d) ?(?:EUR|USD|GBP|CHF|PLN)$/, "")));
  return ibans.find(Boolean) ?? (text || null);
}

function readMessage(message: Message, accountCurrency: Currency | null, warnings: string[]): AccountStatement {
  const [opening, closing] = [message.opening, message.closing].map((field) => field && balanceOf(field));
  const stated = opening?.currency ?? closing?.currency ?? message.currency?.match(/^[A-Z]{3}$/)?.[0];
  const currency = stated ?? accountCurrency;
  const toAmount = minorUnitsOf(currency, warnings);
  if (!opening || !closing) {
    const line = (message.opening ?? message.entries[0]?.field ?? message.closing)?.line;
    warnings.push(
      `The statement at line ${line} has no ${opening ? "closing" : "opening"} balance, so it cannot be checked. ` +
        "It may be cut off, or an intraday report.",
    );
  }
  return {
    accountNumber: message.account,
    accountName: null,
    currency,
    opening: opening ? { date: opening.date, amount: toAmount(opening.decimal, "the opening balance") } : null,
    closing: closing ? { date: closing.date, amount: toAmount(closing.decimal, "the closing balance") } : null,
    transactions: message.entries.map((entry) => readEntry(entry, toAmount)),
  };
}

function balanceOf(field: Field): { date: BusinessDate | null; currency: Currency | undefined; decimal: Decimal } {
  const [, mark, day = "", currency, digits = ""] = BALANCE.exec(field.lines.join("").replace(/\s/g, "")) ?? [];
  const decimal = signed(digits, mark === "D");
  if (decimal === null) throw unreadable("balance", field);
  return { date: dayOf(yearOf(day), day.slice(2)), currency, decimal };
}

function readEntry({ field, details }: Entry, toAmount: MinorUnits): TransactionReading {
  const [first = "", ...supplement] = field.lines;
  const [, valueDay = "", entryDay, mark, digits = "", references = ""] = ENTRY.exec(first.trim()) ?? [];
  // The reversal of a credit takes money out.
  const decimal = signed(digits, mark === "D" || mark === "RC");
  const date = bookingDate(valueDay, entryDay);
  if (decimal === null || date === null) throw unreadable("entry", field);
  const [ownReference = "", bankReference = ""] = references.split("//").map((reference) => reference.trim());
  const payment = paymentOf(details);
  const identifies = bankReference.length >= MIN_BANK_ID_CHARS && /\d/.test(bankReference) && !/\s/.test(bankReference);
  return {
    date,
    amount: toAmount(decimal, `the amount on line ${field.line}`),
    counterparty: payment.counterparty,
    counterpartyIban: payment.counterpartyIban ?? asIban(supplement[0]) ?? asIban(ownReference),
    description: payment.description ?? joinTexts(supplement),
    reference:
      payment.reference ?? (/\d/.test(ownReference) && !asIban(ownReference) ? meaningful(ownReference) : null),
    bankId: identifies ? asBankId(bankReference) : null,
  };
}

/** The entry date has no year, and may lie on the other side of New Year from the value date. */
function bookingDate(valueDay: string, entryDay: string | undefined): BusinessDate | null {
  const year = yearOf(valueDay);
  if (!entryDay || entryDay === "0000") return dayOf(year, valueDay.slice(2));
  const monthsLater = Number(entryDay.slice(0, 2)) - Number(valueDay.slice(2, 4));
  return dayOf(year + (monthsLater > 6 ? -1 : monthsLater < -6 ? 1 : 0), entryDay);
}

function yearOf(day: string): number {
  return Number(`${day.slice(0, 2) < CENTURY_PIVOT ? 20 : 19}${day.slice(0, 2)}`);
}

/** Banks that count interest in 30-day months date it 30 February. */
function dayOf(year: number, monthDay: string): BusinessDate | null {
  const candidates = /^02(?:29|30)$/.test(monthDay) ? ["0229", "0228"] : [monthDay];
  return candidates.map((candidate) => parseDate(`${year}${candidate}`)).find(Boolean) ?? null;
}

function signed(digits: string, isNegative: boolean): Decimal | null {
  return parseDecimal(`${isNegative ? "-" : ""}${digits.replace(",", ".")}`);
}

function unreadable(noun: string, field: Field): UnreadableFile {
  return new UnreadableFile(`Cannot read the MT940 ${noun} on line ${field.line}: ${quoted(field.lines[0] ?? "")}.`);
}
