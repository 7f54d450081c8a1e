import { type Amount, type Currency, sumAmounts } from "../../money/amount.ts";
import { decimalToAmount, parseDecimal } from "../../money/decimal.ts";
import type { BusinessDate } from "../../values/date.ts";
import { type Payment, type TransactionReading, UnreadableFile } from "../reading.ts";
import { asBankId } from "../statement/identifiers.ts";
import { quoted } from "../wording.ts";
import { find, findAll, type MaybeElement, textAt, textsAt, type XmlElement } from "../xml/element.ts";
import { isTrue, parseDate, type ValueReader } from "../xml/values.ts";
import { meaningfulTexts, readPayment } from "./camt-payment.ts";

type EntryContext = {
  label: string;
  accountNumber: string | null;
  currency: Currency;
  read: ValueReader;
  warnings: string[];
};

/** One transaction, or one for each payment of a batch whose details add up to the entry. */
export function readEntry(entry: XmlElement, context: EntryContext): TransactionReading[] {
  const amount = signedAmount(entry, context.label, context.read);
  const date = bookingDate(entry, context);
  const details = findAll(entry, "NtryDtls/TxDtls");
  const entryId = bankIdAt(entry, "AcctSvcrRef");
  const entryText = meaningfulTexts(entry, "AddtlNtryInf")[0] ?? null;
  const isReversal = isTrue(textAt(entry, "RvslInd"));
  const paymentOf = (detail: MaybeElement, share: Amount): Payment =>
    readPayment(detail, { isMoneyOut: share < 0, isReversal, accountNumber: context.accountNumber, entryText });

  const shares = details.length > 1 ? sharesOf(entry, details, context.currency) : null;
  if (shares && sumAmounts(shares) === amount) {
    return shares.map((share, index) => ({
      date,
      amount: share,
      ...paymentOf(details[index], share),
      bankId: entryId ? `${entryId}/${index + 1}` : bankIdAt(details[index], "Refs/AcctSvcrRef"),
    }));
  }
  if (details.length > 1) {
    return [{ date, amount, ...mergePayments(details.map((detail) => paymentOf(detail, amount))), bankId: entryId }];
  }
  const bankId = entryId ?? bankIdAt(details[0], "Refs/AcctSvcrRef");
  return [{ date, amount, ...paymentOf(details[0], amount), bankId }];
}

/** The indicator gives the way the money really moved, on a reversal too, so a reversal's sign is not turned. */
export function signedAmount(holder: XmlElement, label: string, read: ValueReader): Amount {
  const amount = read.requiredAmount(find(holder, "Amt"), `the amount of ${label}`);
  const direction = textAt(holder, "CdtDbtInd")?.toUpperCase();
  if (direction === "DBIT") return 0 - Math.abs(amount);
  if (direction === "CRDT" && amount >= 0) return amount;
  throw new UnreadableFile(`The file does not say clearly whether ${label} is a credit or a debit.`);
}

function bookingDate(entry: XmlElement, { label, warnings }: EntryContext): BusinessDate {
  const booked = textAt(entry, "BookgDt/Dt", "BookgDt/DtTm");
  const text = booked ?? textAt(entry, "ValDt/Dt", "ValDt/DtTm");
  if (text === null) throw new UnreadableFile(`The file does not state the date of ${label}.`);
  const date = parseDate(text);
  if (date === null) {
    throw new UnreadableFile(`Cannot read the date of ${label}: ${quoted(text)} is not a real date like 2025-12-31.`);
  }
  if (booked === null) warnings.push("Where an entry has no booking date, its value date is used.");
  return date;
}

function bankIdAt(parent: MaybeElement, path: string): string | null {
  return textsAt(parent, path).map(asBankId).find(Boolean) ?? null;
}

/** Null unless every detail states an exact amount in the account's currency. */
function sharesOf(entry: XmlElement, details: readonly XmlElement[], currency: Currency): Amount[] | null {
  const entryDirection = textAt(entry, "CdtDbtInd");
  const shares: Amount[] = [];
  for (const detail of details) {
    const stated = ["Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/CntrValAmt/Amt", "AmtDtls/InstdAmt/Amt"]
      .flatMap((path) => findAll(detail, path))
      .find((amount) => (amount.attributes.Ccy?.toUpperCase() || currency) === currency);
    const decimal = parseDecimal(stated?.text ?? "");
    if (decimal === null) return null;
    const { amount, exact } = decimalToAmount(decimal, currency);
    if (!exact) return null;
    const direction = textAt(detail, "CdtDbtInd") ?? entryDirection;
    shares.push(direction?.toUpperCase() === "DBIT" ? 0 - amount : amount);
  }
  return shares;
}

/** A batch kept whole has a counterparty or a reference only if all its payments agree on it. */
function mergePayments(payments: readonly Payment[]): Payment {
  const distinct = (field: keyof Payment): (string | null)[] => [...new Set(payments.map((payment) => payment[field]))];
  const agreed = (field: keyof Payment): string | null => {
    const [first = null, ...others] = distinct(field);
    return others.length === 0 ? first : null;
  };
  return {
    counterparty: agreed("counterparty"),
    counterpartyIban: agreed("counterpartyIban"),
    description: distinct("description").filter(Boolean).join("; ") || null,
    reference: agreed("reference"),
  };
}
