import { allocate } from "#shared/money/allocate.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import type { Dice } from "#tests/simulation/dice.ts";
import { digits, type Partner, someIban, somePerson } from "./partners.ts";
import { cardText } from "./statement-text.ts";
import { type Bill, dateOf, Year } from "./year.ts";

const UNPAID_PERCENT = 6;
/** The books start amid trade: some of the year's first payments are for invoices of the year before. */
const FIRST_DAY = -45;

interface Deal {
  year: Year;
  partner: Partner;
  day: number;
  isSale: boolean;
}

/** A third of the prices are round, so equal amounts turn up across partners and within one. */
function price(dice: Dice): number {
  if (dice.chance(33)) return dice.pick([50, 100, 119, 150, 200, 238, 250, 500, 595, 1000, 1190, 1500, 2380]) * 100;
  return dice.between(2000, dice.pick([20_000, 100_000, 600_000]));
}

const inFull = (bills: Bill[]) => bills.map((bill): [Bill, number] => [bill, bill.total]);

function billOf({ year, partner, day, isSale }: Deal, amount = price(year.dice), laterBy = 0): Bill {
  const paymentReference = !isSale && year.dice.chance(8) ? `RF${digits(year.dice, 14)}` : null;
  return year.bill(partner, day + laterBy, isSale ? amount : -amount, { isSale, paymentReference });
}

function textOf({ year, partner }: Deal, bills: Bill[]) {
  return year.transferText(partner, bills, year.dice.chance(partner.quoting));
}

function single(deal: Deal): void {
  const { year, partner, day } = deal;
  const bill = billOf(deal);
  if (year.dice.chance(UNPAID_PERCENT)) return;
  const quotes = year.dice.chance(partner.quoting);
  const text = year.transferText(partner, [bill], quotes);
  year.book(quotes ? "with a reference" : "no reference", year.payDay(partner, day), bill.total, text, inFull([bill]));
}

function instalments(deal: Deal): void {
  const { year, day } = deal;
  const bill = billOf(deal, price(year.dice) * 3);
  const weights = year.dice.pick([
    [1, 1],
    [3, 7],
    [1, 1, 1],
  ]);
  for (const [index, part] of allocate(bill.total, weights).entries()) {
    year.book("instalment", day + index * 30 + year.dice.between(1, 10), part, textOf(deal, [bill]), [[bill, part]]);
  }
}

function batch(deal: Deal): void {
  const { year, partner, day } = deal;
  const gap = year.dice.between(1, 7);
  const bills = Array.from({ length: year.dice.between(2, 6) }, (_, index) => billOf(deal, undefined, index * gap));
  const sum = sumAmounts(bills.map(({ total }) => total));
  year.book("batch", year.payDay(partner, day + (bills.length - 1) * gap), sum, textOf(deal, bills), inFull(bills));
}

function creditNote(deal: Deal): void {
  const { year, partner, day } = deal;
  const bill = billOf(deal);
  const credit = billOf(deal, -Math.round((Math.abs(bill.total) * year.dice.between(5, 50)) / 100), 3);
  const paidOn = year.payDay(partner, day + 3);
  if (year.dice.chance(60)) {
    const text = textOf(deal, year.dice.chance(60) ? [bill, credit] : [bill]);
    year.book("credit note offset", paidOn, bill.total + credit.total, text, inFull([bill, credit]));
    return;
  }
  year.book("refund", paidOn, bill.total, textOf(deal, [bill]), inFull([bill]));
  const text = textOf(deal, [year.dice.pick([bill, credit])]);
  year.book("refund", paidOn + year.dice.between(2, 14), credit.total, text, inFull([credit]));
}

/** Banks on the way take a flat fee, and card acquirers a percentage. */
function lessFee(deal: Deal): void {
  const { year, partner, day, isSale } = deal;
  const bill = billOf(deal, price(year.dice) + 10_000);
  const percentage = Math.round((Math.abs(bill.total) * 14) / 1000) + 25;
  const fee = isSale && year.dice.chance(50) ? percentage : year.dice.pick([150, 500, 1250, 2500]);
  year.book("fee", year.payDay(partner, day), bill.total - fee, textOf(deal, [bill]), inFull([bill]));
}

function foreign(deal: Deal): void {
  const { year, partner, day, isSale } = deal;
  const { dice } = year;
  const [currency, rate] = dice.pick<[string, number]>([
    ["USD", 926],
    ["GBP", 1170],
    ["JPY", 620],
  ]);
  const total = price(dice) * (isSale ? 1 : -1);
  const worth = Math.round((total * (rate + dice.between(-20, 20))) / 1000);
  const bill = year.bill(partner, day, total, { isSale, currency, baseTotal: dice.chance(95) ? worth : null });
  const paid = Math.round((worth * (1000 + dice.between(-25, 35))) / 1000);
  const byCard = !isSale && dice.chance(50);
  const text = byCard ? cardText(dice, partner.bankName) : textOf(deal, [bill]);
  year.book(
    "foreign currency",
    byCard ? day + dice.between(0, 3) : year.payDay(partner, day),
    paid,
    text,
    inFull([bill]),
  );
}

/** Shops sell the same thing at the same price again and again, and many receipts are lost or paid in cash. */
function card(year: Year, shop: Partner, day: number): void {
  const { dice } = year;
  const total = dice.chance(25) ? -dice.pick([490, 990, 1990, 5000]) : -dice.between(300, 25_000);
  const text = cardText(dice, shop.bankName);
  const bookedOn = day + dice.between(0, 4);
  if (dice.chance(15)) {
    year.book("invoice never uploaded", bookedOn, total, text, []);
    return;
  }
  const bill = year.bill(shop, day, total, { dueDate: null, iban: null });
  if (!dice.chance(10)) year.book("card", bookedOn, total, text, inFull([bill]));
}

/** Rent, subscriptions and retainers. Some standing orders quote the first invoice's number for ever. */
function recurring(year: Year): void {
  const { dice } = year;
  const partner = year.newPartner();
  const way = dice.pick(["debit", "debit", "card", "transfer", "sale", "standing order"]);
  const listPrice = dice.pick([999, 1999, 2900, 4900, 4900, 9900, 50_000, 119_000]);
  const amount = (dice.chance(30) ? dice.between(1000, 200_000) : listPrice) * (way === "sale" ? 1 : -1);
  const paymentReference = way === "debit" && dice.chance(50) ? partner.customerNumber : null;
  const period = dice.chance(10) ? 14 : 30;
  let first: Bill | undefined;
  for (let day = FIRST_DAY + dice.between(0, 29); day < 365; day += period) {
    const terms = way === "card" ? { dueDate: null, iban: null } : {};
    const bill = year.bill(partner, day, amount, { isSale: way === "sale", paymentReference, ...terms });
    first ??= bill;
    if (dice.chance(3)) continue;
    const isByHand = way === "transfer" || way === "sale";
    const due = way === "card" ? day : day + partner.termDays;
    const text =
      way === "card"
        ? cardText(dice, partner.bankName)
        : year.transferText(partner, [way === "standing order" ? first : bill], dice.chance(partner.quoting));
    year.book(
      "recurring",
      isByHand ? year.payDay(partner, day) : due + dice.between(0, 3),
      amount,
      text,
      inFull([bill]),
    );
  }
}

function withoutInvoice(year: Year, day: number): void {
  const { dice } = year;
  const month = dateOf(day).slice(0, 7);
  const [amount, counterparty, description] = dice.pick<[number, string | null, string]>([
    [-dice.between(150_000, 420_000), somePerson(dice), `Salary ${month}`],
    [-price(dice), "Finanzamt Berlin", `USt ${month} StNr ${digits(dice, 2)}/${digits(dice, 3)}/${digits(dice, 5)}`],
    [-dice.pick([490, 990, 1250]), null, `Account fee ${month}`],
    [-dice.pick([5000, 10_000, 20_000, 50_000]), null, `ATM ${digits(dice, 6)}`],
    [price(dice), somePerson(dice), `Loan repayment ${dice.between(1, 24)}`],
  ]);
  year.book(
    "no invoice",
    day,
    amount,
    { counterparty, description, counterpartyIban: counterparty && someIban(dice) },
    [],
  );
}

const DEALS = [
  { weight: 72, write: single },
  { weight: 5, write: instalments },
  { weight: 6, write: batch },
  { weight: 5, write: creditNote },
  { weight: 5, write: lessFee },
  { weight: 7, write: foreign },
];

/** A small firm's year has size 1: about 1,200 payments. A larger one has more partners, and more trade with each. */
export function generateYear(seed: string, size = 1): Year {
  const year = new Year(seed);
  const { dice } = year;
  const pool = (count: number) => Array.from({ length: Math.ceil(count * Math.sqrt(size)) }, () => year.newPartner());
  const [customers, suppliers, shops] = [pool(50), pool(50), pool(30)];
  // The first partners of a pool get most of the trade.
  const among = (partners: Partner[]) => partners[dice.between(0, dice.between(0, partners.length - 1))] as Partner;
  const days = (count: number) =>
    Array.from({ length: count * size }, () => dice.between(FIRST_DAY, 364)).sort((a, b) => a - b);
  for (const day of days(750)) {
    const isSale = dice.chance(50);
    dice.weighted(DEALS).write({ year, day, isSale, partner: among(isSale ? customers : suppliers) });
  }
  for (const day of days(300)) card(year, among(shops), day);
  for (let count = 0; count < 15 * size; count++) recurring(year);
  for (const day of days(150)) withoutInvoice(year, day);
  return year;
}
