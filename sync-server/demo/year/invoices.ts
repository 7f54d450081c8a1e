import { DIRECTIONS, type Direction } from "#shared/invoices/direction.ts";
import { type Amount, type Currency, type Decimal, sumAmounts } from "#shared/money/amount.ts";
import { percentOf } from "#shared/money/decimal.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Client, Company, Entity, Tax, Trade } from "../clients/client.ts";
import { addDays, dayInMonthOf, isWithin, monthNumberOf, monthsOf, type Period, workingDayFrom } from "./calendar.ts";
import { type Dice, diceFor, inSeason } from "./dice.ts";
import { createNumbering } from "./identifiers.ts";

const OPTIONAL_ITEM_PERCENT = 80;
const INVOICES_PER_CREDIT_NOTE = 8;

export interface MadeUpLine {
  name: string;
  quantity: number;
  price: Amount;
  net: Amount;
  tax: Tax;
  category: string;
}

export interface MadeUpInvoice {
  entity: Entity;
  trade: Trade;
  direction: Direction;
  seller: Company;
  buyer: Company;
  number: string;
  issueDate: BusinessDate;
  dueDate: BusinessDate;
  currency: Currency;
  lines: MadeUpLine[];
  taxes: { kind: Tax; net: Amount; tax: Amount }[];
  net: Amount;
  tax: Amount;
  total: Amount;
  /** For a credit note, the number of the invoice that it corrects. */
  corrects: string | null;
}

/** An invoice before its seller has numbered it and added it up. */
interface Sale {
  issueDate: BusinessDate;
  lines: MadeUpLine[];
  corrects?: Sale;
}

export function rateOf(tax: Tax): Decimal {
  return tax === "exempt" || tax === "reverseCharge" ? "0" : tax;
}

function happensOn(date: BusinessDate, months: readonly number[] | undefined): boolean {
  return months?.includes(monthNumberOf(date)) ?? true;
}

function linesOn(date: BusinessDate, trade: Trade, dice: Dice): MadeUpLine[] {
  return trade.items
    .filter((item, index) => index === 0 || (happensOn(date, item.months) && dice.chance(OPTIONAL_ITEM_PERCENT)))
    .map(({ name, price, quantity: usual, tax = trade.tax, category = trade.category }) => {
      const quantity = usual ? Math.max(1, inSeason(dice.between(usual), trade.season, date)) : 1;
      return { name, quantity, price, net: quantity * price, tax, category };
    });
}

/** It gives back about a tenth of the first line. */
function creditFor(sale: Sale, reason: string): Sale {
  const lines = sale.lines.slice(0, 1).map((line) => {
    const quantity = Math.ceil(line.quantity / 10);
    return { ...line, name: `${reason}: ${line.name}`, quantity, net: quantity * line.price };
  });
  return { issueDate: workingDayFrom(addDays(sale.issueDate, 4)), lines, corrects: sale };
}

function salesIn(year: Period, entity: Entity, trade: Trade): Sale[] {
  const sales = monthsOf(year)
    .filter((month) => happensOn(month.first, trade.months))
    .flatMap((month) => trade.days.map((day) => dayInMonthOf(month.first, day)))
    .map((date) => ({
      issueDate: workingDayFrom(date),
      lines: linesOn(date, trade, diceFor("lines", entity.company.name, trade.partner.name, date)),
    }))
    .filter((sale) => isWithin(year, sale.issueDate));
  const credits = sales.flatMap((sale, index) =>
    trade.creditReason && index % INVOICES_PER_CREDIT_NOTE === 3 ? creditFor(sale, trade.creditReason) : [],
  );
  return [...sales, ...credits.filter((credit) => isWithin(year, credit.issueDate))];
}

/** Tax is rounded once for each rate, as EN 16931 asks. */
function sumsOf(lines: readonly MadeUpLine[]): Pick<MadeUpInvoice, "taxes" | "net" | "tax" | "total"> {
  const taxes = [...groupBy(lines, (line) => line.tax)].map(([kind, taxed]) => {
    const net = sumAmounts(taxed.map((line) => line.net));
    return { kind, net, tax: percentOf(net, rateOf(kind)) };
  });
  const net = sumAmounts(taxes.map((part) => part.net));
  const tax = sumAmounts(taxes.map((part) => part.tax));
  return { taxes, net, tax, total: net + tax };
}

/** A client's invoices and credit notes, oldest first. */
export function makeUpInvoices(client: Client, year: Period): MadeUpInvoice[] {
  const sales = client.entities.flatMap((entity) =>
    DIRECTIONS.flatMap((direction) =>
      entity.trades[direction].flatMap((trade) =>
        salesIn(year, entity, trade).map((sale) => ({ entity, direction, trade, sale })),
      ),
    ),
  );
  const nextNumber = createNumbering();
  const numbers = new Map<Sale | undefined, string>();
  return sales
    .toSorted((a, b) => a.sale.issueDate.localeCompare(b.sale.issueDate))
    .map(({ entity, direction, trade, sale }) => {
      const [seller, buyer] =
        direction === "income" ? [entity.company, trade.partner] : [trade.partner, entity.company];
      const number = nextNumber(seller);
      numbers.set(sale, number);
      return {
        entity,
        trade,
        direction,
        seller,
        buyer,
        number,
        issueDate: sale.issueDate,
        dueDate: addDays(sale.issueDate, trade.dueInDays),
        currency: trade.foreign?.currency ?? client.currency,
        lines: sale.lines,
        ...sumsOf(sale.lines),
        corrects: numbers.get(sale.corrects) ?? null,
      };
    });
}
