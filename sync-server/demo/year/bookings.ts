import { allocate } from "#shared/money/allocate.ts";
import { type Amount, amountToDecimal, sumAmounts } from "#shared/money/amount.ts";
import { percentOf } from "#shared/money/decimal.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import type { Entity, Movement } from "../clients/client.ts";
import {
  addDays,
  dayInMonthOf,
  isWithin,
  laterOf,
  monthNumberOf,
  monthsOf,
  type Period,
  workingDayFrom,
} from "./calendar.ts";
import { diceFor, inSeason } from "./dice.ts";
import { ibanOf } from "./identifiers.ts";
import type { MadeUpInvoice } from "./invoices.ts";

const LATE_CUSTOMER_PERCENT = 10;
const VAT_DUE_DAY = 10;

export interface Booking {
  date: BusinessDate;
  /** Money out is negative. */
  amount: Amount;
  counterparty: string;
  description: string;
  counterpartyIban?: string | null;
  /** The name of a starter cash category. */
  cashCategory: string;
  pays?: MadeUpInvoice;
}

/** VAT that was collected (positive) or paid out on a day. */
interface Vat {
  date: BusinessDate;
  vat: Amount;
}

/** 1 where the money comes in, -1 where it goes out. */
function signOf({ direction, corrects }: MadeUpInvoice): number {
  return (direction === "income") === (corrects === null) ? 1 : -1;
}

function paymentOf(invoice: MadeUpInvoice): Booking {
  const { trade, number, total, currency } = invoice;
  const dice = diceFor("payment", invoice.seller.name, invoice.buyer.name, invoice.issueDate);
  const isLate = invoice.direction === "income" && dice.chance(LATE_CUSTOMER_PERCENT);
  const paid = addDays(invoice.dueDate, dice.between(isLate ? [8, 40] : [-5, 0]));
  const subject = invoice.corrects ? `Refund, credit note ${number}` : `Invoice ${number}`;
  return {
    date: workingDayFrom(laterOf(paid, addDays(invoice.issueDate, 1))),
    amount: signOf(invoice) * percentOf(total, trade.foreign?.rate ?? "100"),
    counterparty: trade.partner.name,
    counterpartyIban: ibanOf(trade.partner),
    description: trade.foreign ? `${subject}, ${currency} ${amountToDecimal(total, currency)}` : subject,
    cashCategory: invoice.direction === "income" ? "Customer payments" : "Supplier payments",
    pays: invoice,
  };
}

function bookingsOf(movement: Movement, entity: Entity, year: Period): (Booking & Vat)[] {
  const { counterparty, description, cashCategory, includedTaxRate = 0 } = movement;
  return monthsOf(year)
    .flatMap((month) => movement.days.map((day) => dayInMonthOf(month.first, day)))
    .map((date) => {
      const usual = diceFor("movement", entity.company.name, description, date).between(movement.amount);
      const amount = inSeason(usual, movement.season, date);
      const [, vat = 0] = allocate(amount, [100, includedTaxRate]);
      return { date: workingDayFrom(date), amount, counterparty, description, cashCategory, vat };
    });
}

/** Each return settles what has built up since the one before. */
function vatPayments({ vatReturn }: Entity, accrued: readonly Vat[], year: Period): Booking[] {
  const ends = monthsOf(year).filter((month) => monthNumberOf(month.last) % vatReturn.everyMonths === 0);
  return ends.map(({ last }, index) => {
    const previous = ends[index - 1];
    const period = { first: previous ? addDays(previous.last, 1) : year.first, last };
    return {
      date: workingDayFrom(addDays(last, VAT_DUE_DAY)),
      amount: -sumAmounts(accrued.filter(({ date }) => isWithin(period, date)).map(({ vat }) => vat)),
      counterparty: vatReturn.taxOffice,
      description: `VAT return for the period to ${last}`,
      cashCategory: "Taxes",
    };
  });
}

/** All that crosses an entity's bank account, oldest first. An invoice whose payment falls after the year stays open. */
export function makeUpBookings(entity: Entity, invoices: readonly MadeUpInvoice[], year: Period): Booking[] {
  const own = invoices.filter((invoice) => invoice.entity === entity);
  const movements = entity.movements.flatMap((movement) => bookingsOf(movement, entity, year));
  const invoicedVat = own.map((invoice) => ({ date: invoice.issueDate, vat: signOf(invoice) * invoice.tax }));
  return [...own.map(paymentOf), ...movements, ...vatPayments(entity, [...invoicedVat, ...movements], year)]
    .filter((booking) => isWithin(year, booking.date) && booking.amount !== 0)
    .toSorted((a, b) => a.date.localeCompare(b.date));
}
