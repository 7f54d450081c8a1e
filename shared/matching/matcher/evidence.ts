import { dayNumber } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import type { Entry, Ledger, Quotable } from "./ledger.ts";
import { type Link, partnersIn } from "./partners.ts";
import type { OpenTransaction } from "./proposal.ts";
import { holdsSibling, type Span, spansIn } from "./references.ts";

export interface Quote extends Quotable {
  /** It would not be in the text by chance. */
  isFirm: boolean;
  /** Other open invoices answer to the same words, as they do to a customer number. */
  isShared: boolean;
}

/** What one payment says about whom and what it is for. */
export interface Evidence {
  transaction: OpenTransaction;
  day: number;
  spans: Span[];
  links: Map<string, Link>;
  quotes: Map<Entry, Quote>;
}

/** A key that more invoices share, such as "1", is not worth following. */
const MAX_SHARING = 60;

export function isIdentified({ links }: Pick<Evidence, "links">, { partner }: Entry): boolean {
  return (links.get(partner) ?? "similar") !== "similar";
}

/** The payment is plainly another partner's. */
export function isForAnother({ links }: Pick<Evidence, "links">, { partner }: Entry): boolean {
  return !links.has(partner) && [...links.values()].some((link) => link !== "similar");
}

/** The payment quotes a number of this invoice's series but not its own, so its invoice may never have come in. */
export function quotesAnother({ spans, quotes }: Evidence, entry: Entry): boolean {
  const quote = quotes.get(entry);
  if (quote?.isFirm && !quote.isShared) return false;
  const { number, paymentReference } = entry.invoice;
  return [number, paymentReference].some((own) => own && holdsSibling(spans, own));
}

function weight({ isFirm, isShared, isWhole }: Quote): number {
  return Number(isFirm) * 4 + Number(!isShared) * 2 + Number(isWhole);
}

function preferring<Item>(items: Item[], isBetter: (item: Item) => boolean): Item[] {
  return items.some(isBetter) ? items.filter(isBetter) : items;
}

function quotesIn({ transaction, spans, links }: Omit<Evidence, "quotes">, ledger: Ledger): Map<Entry, Quote> {
  const hits = spans.flatMap((span) => {
    const known = ledger.byReference.get(span.key);
    if (!known || known.length > MAX_SHARING) return [];
    const quotables = known.filter(
      ({ entry, strength, isWhole }) => links.has(entry.partner) || (isWhole && strength !== "weak"),
    );
    return quotables.length > 0 ? [{ span, quotables }] : [];
  });
  const outermost = hits.filter(
    ({ span: { start, end } }) =>
      !hits.some(({ span }) => span.start <= start && end <= span.end && span.end - span.start > end - start),
  );
  const quotes = new Map<Entry, Quote>();
  for (const spellings of groupBy(outermost, ({ span }) => `${span.start} ${span.end}`).values()) {
    const [{ span }] = spellings;
    const here = spellings.flatMap(({ quotables }) => quotables);
    // Suppliers number their invoices alike, and like the client's own.
    const linked = preferring(here, ({ entry }) => links.has(entry.partner));
    const meant = preferring(linked, ({ entry }) => Math.sign(entry.invoice.open) === Math.sign(transaction.open));
    const isShared = new Set(meant.map(({ entry }) => entry)).size > 1;
    for (const { entry, field, key, strength, isWhole } of meant) {
      const standsAlone = strength === "distinctive" && !span.isPiece;
      const isFirm = !span.isMonth && (standsAlone || (strength !== "weak" && isIdentified({ links }, entry)));
      const quote = { entry, field, key, strength, isWhole, isFirm, isShared };
      const before = quotes.get(entry);
      if (!before || weight(quote) > weight(before)) quotes.set(entry, quote);
    }
  }
  return quotes;
}

export function evidenceOf(transaction: OpenTransaction, ledger: Ledger): Evidence {
  const links = partnersIn(transaction, ledger.directory);
  const spans = spansIn([transaction.reference, transaction.description].filter(Boolean).join(" | "));
  const said = { transaction, day: dayNumber(transaction.date), spans, links };
  return { ...said, quotes: quotesIn(said, ledger) };
}
