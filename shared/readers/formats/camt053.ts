import type { Currency } from "../../money/amount.ts";
import { count } from "../../values/text.ts";
import { checkStatementCount, checkTransactionCount } from "../limits.ts";
import { type AccountStatement, type StatementReading, UnreadableFile } from "../reading.ts";
import type { SourceFile } from "../source-file.ts";
import { dropSharedBankIds } from "../statement/bank-ids.ts";
import { checkBalances } from "../statement/check-balances.ts";
import { find, findAll, type MaybeElement, textAt, type XmlElement } from "../xml/element.ts";
import { parseCurrency, type ValueReader, valueReader } from "../xml/values.ts";
import { readEntry, signedAmount } from "./camt-entry.ts";
import { accountNumberOf } from "./camt-payment.ts";

/** Versions differ in a few paths only, which are all tried, so the namespace's version number is not consulted. */
export function readCamt053(file: SourceFile): StatementReading | null {
  const messages = findMessages(file.xml() ?? undefined);
  if (messages.length === 0) return null;
  const elements = messages.flatMap((message) => findAll(message, "Stmt"));
  if (elements.length === 0) throw new UnreadableFile("This CAMT.053 file holds no statement.");
  checkStatementCount(elements.length);
  checkTransactionCount(elements.flatMap((element) => findAll(element, "Ntry").filter(isBooked)).length);
  const warnings: string[] = [];
  const statements = dropSharedBankIds(
    elements.flatMap((element, index) =>
      readStatement(element, elements.length > 1 ? `statement ${index + 1}` : "the statement", warnings),
    ),
  );
  // The sums come first because a long list of warnings is cut at its end.
  return {
    kind: "statement",
    format: "camt",
    statements,
    warnings: [...statements.flatMap(checkBalances), ...warnings],
  };
}

/** Banks wrap the message in envelopes of their own, some of which hold several. */
function findMessages(element: MaybeElement): XmlElement[] {
  if (!element) return [];
  return element.name === "BkToCstmrStmt" ? [element] : element.children.flatMap(findMessages);
}

/** One result per currency, because a multi-currency account reports all of them in one statement. */
function readStatement(statement: XmlElement, label: string, warnings: string[]): AccountStatement[] {
  const entries = findAll(statement, "Ntry");
  const balances = findAll(statement, "Bal");
  const mainCurrency = textAt(statement, "Acct/Ccy") ?? find(statement, "Bal/Amt", "Ntry/Amt")?.attributes.Ccy;
  const currencyOf = (element: XmlElement): Currency =>
    parseCurrency(find(element, "Amt")?.attributes.Ccy || mainCurrency);
  const booked = entries.flatMap((entry, index) =>
    isBooked(entry) ? { entry, currency: currencyOf(entry), label: `entry ${index + 1} of ${label}` } : [],
  );
  if (booked.length < entries.length) {
    const unbooked = count(entries.length - booked.length, "entry", "entries");
    warnings.push(`Left out ${unbooked} of ${label} that the bank lists as pending or not booked.`);
  }

  const accountNumber = accountNumberOf(find(statement, "Acct"));
  const currencies = new Set([parseCurrency(mainCurrency), ...booked.map((entry) => entry.currency)]);
  return [...currencies].map((currency) => {
    const read = valueReader(currency, warnings);
    const own = balances.filter((balance) => currencyOf(balance) === currency);
    const opening = ofType(own, "OPBD")[0] ?? ofType(own, "PRCD")[0];
    const closing = ofType(own, "CLBD").at(-1);
    const hasClosing = ofType(balances, "CLBD").length > 0;
    if (opening && hasClosing && !closing) {
      warnings.push(
        `The balances of ${label} cannot be checked: it opens in ${currency} and closes in another currency.`,
      );
    }
    return {
      accountNumber,
      accountName: textAt(statement, "Acct/Nm", "Acct/Ownr/Nm"),
      currency,
      opening: readBalance(opening, `the opening balance of ${label}`, read),
      closing: readBalance(closing, `the closing balance of ${label}`, read),
      transactions: booked
        .filter((entry) => entry.currency === currency)
        .flatMap(({ entry, label }) => readEntry(entry, { label, accountNumber, currency, read, warnings })),
    };
  });
}

/** A status of the bank's own invention (`Sts/Prtry`) counts as booked; the balance check shows if that was wrong. */
function isBooked(entry: XmlElement): boolean {
  return (textAt(entry, "Sts/Cd", "Sts") ?? "BOOK").toUpperCase() === "BOOK";
}

function ofType(balances: readonly XmlElement[], code: string): XmlElement[] {
  return balances.filter((balance) => textAt(balance, "Tp/CdOrPrtry/Cd", "Tp/Cd") === code);
}

function readBalance(balance: MaybeElement, label: string, read: ValueReader): AccountStatement["opening"] {
  if (!balance) return null;
  return {
    date: read.date(textAt(balance, "Dt/Dt", "Dt/DtTm"), `the date of ${label}`),
    amount: signedAmount(balance, label, read),
  };
}
