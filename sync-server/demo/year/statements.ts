import { type Amount, type Currency, sumAmounts } from "#shared/money/amount.ts";
import type { Client, Entity } from "../clients/client.ts";
import { type Booking, makeUpBookings } from "./bookings.ts";
import { isWithin, monthsOf, type Period } from "./calendar.ts";
import type { MadeUpInvoice } from "./invoices.ts";
import { withOddPayments } from "./odd-payments.ts";

export interface MadeUpStatement {
  entity: Entity;
  currency: Currency;
  month: Period;
  opening: Amount;
  closing: Amount;
  bookings: Booking[];
}

/** One for each account and month, each opening with the balance that the one before closed with. */
export function makeUpStatements(client: Client, invoices: readonly MadeUpInvoice[], year: Period): MadeUpStatement[] {
  return client.entities.flatMap((entity) => {
    const usual = makeUpBookings(entity, invoices, year);
    const all = client.requests ? withOddPayments(usual, client, entity, year) : usual;
    let closing = entity.openingBalance;
    return monthsOf(year).flatMap((month) => {
      const bookings = all.filter((booking) => isWithin(month, booking.date));
      const opening = closing;
      closing = sumAmounts([opening, ...bookings.map((booking) => booking.amount)]);
      return bookings.length > 0 ? { entity, currency: client.currency, month, opening, closing, bookings } : [];
    });
  });
}
