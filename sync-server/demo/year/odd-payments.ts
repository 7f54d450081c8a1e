import { allocate } from "#shared/money/allocate.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Client, Entity } from "../clients/client.ts";
import type { Booking } from "./bookings.ts";
import { addDays, type Period, workingDayFrom } from "./calendar.ts";

const WITHIN_DAYS = 30;
const TRANSFER_AMOUNT = 150_000;

export const WITHOUT_INVOICE = {
  counterparty: "Baumarkt Obersendling",
  description: "Card payment",
  amount: -8640,
  cashCategory: "Supplier payments",
} as const;

/** As typed by hand at the bank: the statement shows neither a reference nor an account number. */
function unreferenced({ date, counterparty, cashCategory }: Booking, amount: number, description: string): Booking {
  return { date, counterparty, cashCategory, amount, description };
}

/** The largest supplier's two bills paid together, a customer's first instalment, and a discount taken. */
function paidOddly(bookings: readonly Booking[], year: Period): Booking[] {
  const recent = bookings.filter(
    ({ date, pays }) => date > addDays(year.last, -WITHIN_DAYS) && pays && !pays.corrects && !pays.trade.foreign,
  );
  const bills = groupBy(
    recent.filter(({ amount }) => amount < 0),
    ({ counterparty }) => counterparty,
  );
  const [first, second] =
    [...bills.values()].filter((own) => own.length > 1).sort((a, b) => (a[0]?.amount ?? 0) - (b[0]?.amount ?? 0))[0] ??
    [];
  const [halved, discounted] = recent
    .filter(({ amount, date, pays }) => amount > 0 && pays && date <= pays.dueDate)
    .reverse();
  const share = ({ amount }: Booking, percent: number): number => allocate(amount, [percent, 100 - percent])[0] ?? 0;

  return bookings.flatMap((booking) => {
    if (booking === first) return [];
    if (booking === second && first) {
      const description = `Invoices ${first.pays?.number} and ${booking.pays?.number}, less discount`;
      return unreferenced(booking, share(first, 98) + share(booking, 98), description);
    }
    if (booking === halved) return unreferenced(booking, share(booking, 50), "First instalment");
    return booking === discounted ? unreferenced(booking, share(booking, 98), "Less 2% discount") : booking;
  });
}

/** Gives the last weeks what the machine cannot settle alone. The first entity also sends money to the second. */
export function withOddPayments(bookings: readonly Booking[], client: Client, entity: Entity, year: Period): Booking[] {
  const [main, other] = client.entities;
  const daysAgo = (days: number): string => workingDayFrom(addDays(year.last, -days));
  const transfer = (amount: number, { company }: Entity): Booking => ({
    date: daysAgo(9),
    amount,
    counterparty: company.name,
    description: "Transfer",
    cashCategory: "Own transfers",
  });
  const all =
    entity === main ? [...paidOddly(bookings, year), { ...WITHOUT_INVOICE, date: daysAgo(6) }] : [...bookings];
  if (other && entity === main) all.push(transfer(-TRANSFER_AMOUNT, other));
  if (entity === other) all.push(transfer(TRANSFER_AMOUNT, main));
  return all.sort((a, b) => a.date.localeCompare(b.date));
}
