import { withdrawStaleApproval } from "../approvals/rules.ts";
import { transactions } from "../bank/tables.ts";
import { checkUnlocked, isClosed } from "../closing/lock.ts";
import { Refusal } from "../commands/command.ts";
import { removeMatch } from "../matching/allocate.ts";
import { allocations } from "../matching/tables.ts";
import { type Amount, sumAmounts } from "../money/amount.ts";
import { convert, type Parity, sayParity } from "../money/convert.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import { findRate } from "../rates/find-rate.ts";
import type { Store } from "../records/store.ts";
import { isSameValue } from "../records/table.ts";
import { compareText } from "../values/compare.ts";
import { monthOf } from "../values/date.ts";
import { fold } from "../values/fold.ts";
import { deriveId, type Id } from "../values/id.ts";
import { dueOf, fitsWithin } from "./payment.ts";
import { type Invoice, invoices, type Line, lines, rateDateOf } from "./tables.ts";

export const byPosition = (a: Line, b: Line): number => a.position - b.position;

async function rateFor(store: Store, invoice: Invoice): Promise<{ parity: Parity; source: string | null } | null> {
  const { currency: from, statedRate } = invoice;
  const date = rateDateOf(invoice);
  const to = await baseCurrencyOf(store);
  if (from === to) return { parity: { from, fromValue: "1", to, toValue: "1" }, source: null };
  if (statedRate) return { parity: { from, fromValue: "1", to, toValue: statedRate }, source: "as on the document" };
  return date ? findRate(store, from, to, date) : null;
}

type Converted = { total: Amount | null; lines: Map<Id, Pick<Line, "baseNet" | "baseTax">> };

/**
 * Each amount is the step between two converted running sums, so they add up to the converted whole, to the cent.
 * Null if a result is too large to hold: one absurd invoice must not make a whole day's rates fail.
 */
function convertInvoice(total: Amount | null, own: readonly Line[], parity: Parity): Converted | null {
  let running = 0;
  function step(amount: Amount): Amount {
    const before = convert(running, parity);
    running = sumAmounts([running, amount]);
    return convert(running, parity) - before;
  }
  try {
    const nets = own.map((line) => step(line.net));
    return {
      total: total === null ? null : convert(total, parity),
      lines: new Map(own.map((line, index) => [line.id, { baseNet: nets[index] ?? null, baseTax: step(line.tax) }])),
    };
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

export function duplicateKeyOf({
  voided,
  partnerId,
  number,
  total,
  currency,
  creditNote,
  direction,
}: Invoice): Id | null {
  if (voided || !partnerId || !number || total === null) return null;
  return deriveId("duplicate", partnerId, direction, fold(number), currency, creditNote ? -total : total);
}

/** One that was marked “not a duplicate” claims nothing, or closing its month would turn its twin into a duplicate. */
const claimsOriginal = ({ locked, notDuplicate }: Invoice): number => Number(locked && !notDuplicate);

/** The original is one in a closed month, or else the first one entered. */
export async function flagDuplicates(store: Store, key: Id | null): Promise<void> {
  const alike = key ? await store.find(invoices, "duplicateKey", key) : [];
  const [original] = alike.sort(
    (a, b) => claimsOriginal(b) - claimsOriginal(a) || compareText(a.enteredAt, b.enteredAt),
  );
  for (const invoice of alike.filter(({ locked }) => !locked)) {
    const duplicateOf = !original || invoice === original || invoice.notDuplicate ? null : original.id;
    if (invoice.duplicateOf !== duplicateOf) store.put(invoices, { ...invoice, duplicateOf });
  }
}

/** The machine's matches give way to an edit that they no longer fit. A person's, or a closed month's, refuse it. */
async function withFittingMatches(store: Store, invoice: Invoice): Promise<Invoice> {
  if (invoice.settled === 0) return invoice;
  const { currency } = (await store.get(invoices, invoice.id)) ?? invoice;
  const fits = (settled: Amount): boolean =>
    settled === 0 || (!invoice.voided && invoice.currency === currency && fitsWithin(settled, dueOf(invoice)));
  if (fits(invoice.settled)) return invoice;
  for (const { matchId, transactionId, madeBy } of await store.find(allocations, "invoiceId", invoice.id)) {
    if (madeBy === null && !(await store.get(transactions, transactionId))?.locked) await removeMatch(store, matchId);
  }
  const { settled } = (await store.get(invoices, invoice.id)) ?? invoice;
  if (!fits(settled))
    throw new Refusal("A payment is matched to this invoice, and would no longer fit. Undo that match first.");
  return { ...invoice, settled };
}

/** Writes an invoice with all that follows from it. To be called after any change to it, its lines' amounts, or its rate. */
export async function saveInvoice(store: Store, changed: Invoice): Promise<void> {
  checkUnlocked(changed);
  const invoice = await withFittingMatches(store, changed);
  const { total, tax } = invoice;
  const all = await store.find(lines, "invoiceId", invoice.id);
  const own = all.filter((line) => !line.voided).sort(byPosition);
  const bookingDate = invoice.bookedOn ?? rateDateOf(invoice);
  const month = monthOf(bookingDate ?? "");
  const dated = { ...invoice, bookingDate, month, late: await isClosed(store, month) };
  const rate = await rateFor(store, dated);
  const converted = rate && convertInvoice(total, own, rate.parity);
  for (const line of all) {
    const next = { ...line, month, baseNet: null, baseTax: null, ...converted?.lines.get(line.id) };
    if (!isSameValue(line, next)) store.put(lines, next);
  }

  const duplicateKey = duplicateKeyOf(invoice);
  const saved: Invoice = {
    ...dated,
    net: total === null ? null : total - (tax ?? 0),
    addsUp: sumAmounts(own.flatMap((line) => [line.net, line.tax])) === total,
    baseTotal: converted?.total ?? null,
    rateUsed: converted && rate?.source ? `${sayParity(rate.parity)}, ${rate.source}` : null,
    duplicateKey,
    duplicateOf: duplicateKey ? invoice.duplicateOf : null,
  };
  if (!isSameValue(await store.get(invoices, invoice.id), saved)) store.put(invoices, saved);
  for (const key of new Set([invoice.duplicateKey, duplicateKey])) await flagDuplicates(store, key);
  await withdrawStaleApproval(store, invoice.id);
}
