import type { Currency, Decimal } from "../../money/amount.ts";
import { parseDecimal } from "../../money/decimal.ts";
import type { BusinessDate } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import { count } from "../../values/text.ts";
import { checkStatementCount, checkTransactionCount } from "../limits.ts";
import { type AccountStatement, type StatementReading, type TransactionReading, UnreadableFile } from "../reading.ts";
import { type MinorUnits, minorUnitsOf } from "../statement/amounts.ts";
import { dropSharedBankIds } from "../statement/bank-ids.ts";
import { asBankId, asIban, joinTexts, meaningful } from "../statement/identifiers.ts";
import { readAmounts } from "../tables/amounts.ts";
import { readDates } from "../tables/dates.ts";
import { quoted } from "../wording.ts";
import { parseCurrency, parseDate } from "../xml/values.ts";
import { sectionsOf, type Tag, tagsOf, valueIn } from "./ofx-tags.ts";

const HEAD_CHARS = 4096;

/** OFX 1 (SGML), OFX 2 (XML) and Quicken's QFX, which only adds tags of its own. */
export function readOfx(text: string, accountCurrency: Currency | null): StatementReading | null {
  if (!/OFXHEADER|<OFX[\s>]/i.test(text.slice(0, HEAD_CHARS))) return null;
  const tags = tagsOf(text);
  const last = tags.findLast((tag) => ["STMTTRN", "/BANKTRANLIST", "/OFX"].includes(tag.name))?.name;
  if (last === undefined || last === "STMTTRN") {
    throw new UnreadableFile("The file is cut off before its end (truncated). Download or export it again.");
  }
  const sections = sectionsOf(tags, "STMTRS", "CCSTMTRS", "INVSTMTRS");
  if (sections.length === 0) {
    const message = valueIn(tags, "MESSAGE");
    throw new UnreadableFile(`This is an OFX file with no statement.${message ? ` It says ${quoted(message)}.` : ""}`);
  }
  checkStatementCount(sections.length);
  checkTransactionCount(tags.filter((tag) => tag.name === "STMTTRN").length);
  const warnings = last === "/OFX" ? [] : ["The file has no proper end. If it is cut off, an account may be missing."];
  const statements = sections.flatMap((section) => readStatement(section, accountCurrency, warnings));
  const leftOut = (noun: string, ...names: string[]): void => {
    const found = tags.filter((tag) => names.includes(tag.name)).length;
    if (found > 0) warnings.push(`Left out ${count(found, noun)}.`);
  };
  leftOut("pending transaction", "STMTTRNP");
  leftOut("securities transaction", "INVTRAN");
  leftOut("loan transaction", "LOANSTMTTRN");
  if (sectionsOf(tags, "STMTTRN").length > sections.flatMap((section) => sectionsOf(section, "STMTTRN")).length) {
    warnings.push("Left out transactions that stand outside every statement in the file.");
  }
  return { kind: "statement", format: "ofx", statements: dropSharedBankIds(statements), warnings };
}

function readStatement(tags: readonly Tag[], accountCurrency: Currency | null, warnings: string[]): AccountStatement[] {
  const entries = sectionsOf(tags, "STMTTRN");
  const stated = valueIn(tags, "CURDEF") ?? valueIn(sectionsOf(tags, "CURRENCY")[0], "CURSYM");
  const main = stated ? parseCurrency(stated) : accountCurrency;
  const accountNumber = valueIn(sectionsOf(tags, "BANKACCTFROM", "CCACCTFROM", "INVACCTFROM")[0], "ACCTID");
  const byCurrency = groupBy(entries, (entry) => ownCurrency(entry) ?? main);
  const ledger = sectionsOf(tags, "LEDGERBAL")[0];
  const balance = decimalOf(valueIn(ledger, "BALAMT"));
  return [...new Set([main, ...byCurrency.keys()])].map((currency) => {
    const toAmount = minorUnitsOf(currency, warnings);
    const own = byCurrency.get(currency) ?? [];
    const transactions = own.map((entry) => readEntry(entry, toAmount, warnings));
    if (currency !== main) warnings.push(`The file gives ${count(own.length, "transaction")} in ${currency}.`);
    const debits = transactions.filter((_, index) => valueIn(own[index], "TRNTYPE")?.toUpperCase() === "DEBIT");
    if (debits.some(({ amount }) => amount > 0) && debits.every(({ amount }) => amount >= 0)) {
      warnings.push("The file's debits have no minus sign, and were read as money in. Check the signs.");
    }
    const closing =
      balance !== null && currency === main
        ? { date: dayOf(valueIn(ledger, "DTASOF")), amount: toAmount(balance, "the closing balance") }
        : null;
    return { accountNumber, accountName: null, currency, opening: null, closing, transactions };
  });
}

/** Under CURRENCY the amount is in that currency; under ORIGCURRENCY it has been converted already. */
function ownCurrency(entry: readonly Tag[]): Currency | null {
  const [section] = sectionsOf(entry, "CURRENCY");
  const code = valueIn(section, "CURSYM");
  return code && decimalOf(valueIn(section, "CURRATE")) !== "1" ? parseCurrency(code) : null;
}

function readEntry(entry: readonly Tag[], toAmount: MinorUnits, warnings: string[]): TransactionReading {
  const value = (name: string): string | null => valueIn(entry, name);
  const label = `the transaction ${quoted(value("NAME") ?? value("MEMO") ?? value("FITID") ?? "")}`;
  const decimal = decimalOf(value("TRNAMT"));
  if (decimal === null)
    throw new UnreadableFile(`Cannot read the amount of ${label}: ${quoted(value("TRNAMT") ?? "")}.`);
  const posted = dayOf(value("DTPOSTED"));
  const date = posted ?? dayOf(value("DTUSER")) ?? dayOf(value("DTAVAIL"));
  if (date === null) throw new UnreadableFile(`Cannot read the date of ${label}: ${quoted(value("DTPOSTED") ?? "")}.`);
  if (posted === null) warnings.push(`Took another date for ${label}, which has no readable booking date.`);
  if (value("CORRECTFITID")) warnings.push(`The bank marks ${label} as replacing or deleting an earlier one.`);
  return {
    date,
    amount: toAmount(decimal, `the amount of ${label}`),
    counterparty: value("NAME"),
    counterpartyIban: asIban(valueIn(sectionsOf(entry, "BANKACCTTO")[0], "ACCTID")),
    description: joinTexts([value("EXTDNAME"), value("MEMO")]),
    reference: meaningful(value("CHECKNUM")) ?? meaningful(value("REFNUM")),
    bankId: asBankId(value("FITID")),
  };
}

/** The standard allows a point or a comma for decimals. Some banks group thousands as well. */
function decimalOf(text: string | null): Decimal | null {
  if (text === null) return null;
  return parseDecimal(text.replace(",", ".")) ?? readAmounts([{ line: 0, text }]).values[0] ?? null;
}

/** The day as the bank wrote it. Applying the zone that follows could shift it. */
function dayOf(text: string | null): BusinessDate | null {
  if (text === null) return null;
  const standard = parseDate(/^\d{8}/.exec(text)?.[0] ?? text);
  if (standard !== null || /^\d+$/.test(text)) return standard;
  const { values, ambiguity } = readDates([{ line: 0, text }]);
  return ambiguity ? null : (values[0] ?? null);
}
