import type { Books, OpenInvoice, OpenTransaction } from "#shared/matching/matcher/proposal.ts";
import { addDays } from "#shared/values/date.ts";
import { Dice } from "#tests/simulation/dice.ts";
import { type Partner, partnerMaker } from "./partners.ts";
import { bankSpelling, remittance } from "./statement-text.ts";

export const KINDS = [
  "with a reference",
  "no reference",
  "recurring",
  "card",
  "instalment",
  "batch",
  "credit note offset",
  "refund",
  "fee",
  "foreign currency",
  "invoice never uploaded",
  "no invoice",
] as const;
export type Kind = (typeof KINDS)[number];

/** What a payment truly settles of each invoice. Nothing, if no invoice of its is in the books. */
export interface Answer {
  kind: Kind;
  settles: Map<string, number>;
}

export interface Bill extends OpenInvoice {
  day: number;
  isUploaded: boolean;
}

const NEVER_UPLOADED_PERCENT = 5;
const DAYS = 365;

export const dateOf = (day: number): string => addDays("2026-01-01", day);

/** Books being written. Payments booked outside the year are on no statement, so their invoices stay open. */
export class Year {
  readonly dice: Dice;
  readonly newPartner: () => Partner;
  readonly books: Books = {
    baseCurrency: "EUR",
    transactions: [],
    invoices: [],
    payees: [],
    dismissed: [],
    undone: [],
  };
  readonly answers = new Map<string, Answer>();
  #sales = 0;

  constructor(seed: string) {
    this.dice = new Dice(seed);
    this.newPartner = partnerMaker(this.dice);
  }

  /** Ids carry no order, so they cannot give the answer away. */
  #newId(): string {
    return this.dice.bytes(12).toString("hex");
  }

  bill(partner: Partner, day: number, total: number, more: Partial<OpenInvoice> & { isSale?: boolean } = {}): Bill {
    const { isSale = false, ...fields } = more;
    const number = isSale ? `RE-2026-${String(++this.#sales).padStart(4, "0")}` : partner.nextNumber();
    const invoice: OpenInvoice = {
      id: this.#newId(),
      partnerId: partner.id,
      names: [partner.name],
      number,
      paymentReference: null,
      iban: !isSale && partner.printsIban ? partner.iban : null,
      issueDate: dateOf(day),
      dueDate: this.dice.chance(88) ? dateOf(day + partner.termDays) : null,
      currency: "EUR",
      total,
      open: total,
      baseTotal: total,
      ...fields,
    };
    const isUploaded = day >= 0 && day < DAYS && !this.dice.chance(NEVER_UPLOADED_PERCENT);
    // The reader misses a number on some scans, though the payer saw it.
    if (isUploaded) this.books.invoices.push(this.dice.chance(isSale ? 0 : 3) ? { ...invoice, number: null } : invoice);
    return { ...invoice, day, isUploaded };
  }

  book(kind: Kind, day: number, open: number, text: Partial<OpenTransaction>, settles: [Bill, number][]): void {
    if (day < 0 || day >= DAYS) return;
    const id = this.#newId();
    const blank = { counterparty: null, counterpartyIban: null, description: null, reference: null, answerId: null };
    this.books.transactions.push({ id, date: dateOf(day), open, currency: "EUR", ...blank, ...text });
    const known = settles.filter(([bill]) => bill.isUploaded);
    this.answers.set(id, {
      kind: settles.length > 0 && known.length === 0 ? "invoice never uploaded" : kind,
      settles: new Map(known.map(([bill, settled]) => [bill.id, settled])),
    });
  }

  transferText(partner: Partner, bills: Bill[], quotes: boolean): Partial<OpenTransaction> {
    const numbers = quotes ? bills.flatMap((bill) => bill.paymentReference ?? bill.number ?? []) : [];
    return {
      counterparty: bankSpelling(this.dice, partner.bankName),
      counterpartyIban: this.dice.chance(85) ? partner.iban : null,
      description: remittance(this.dice, numbers, partner.customerNumber, dateOf(bills[0]?.day ?? 0)),
    };
  }

  payDay(partner: Partner, issued: number): number {
    if (this.dice.chance(20)) return issued + this.dice.between(0, 6);
    const delay = this.dice.chance(7) ? this.dice.between(10, 70) : this.dice.between(-4, 6);
    return issued + Math.max(1, partner.termDays + partner.lateness + delay);
  }
}
