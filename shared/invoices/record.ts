import { z } from "zod";
import { defineCommand, mustGet } from "../commands/command.ts";
import { idForName } from "../commands/named-rows.ts";
import { documents } from "../documents/tables.ts";
import { type Amount, type Currency, NO_CURRENCY } from "../money/amount.ts";
import { recognise } from "../parties/recognise.ts";
import { entities, type Party, partners } from "../parties/tables.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import { rateValueSchema } from "../rates/tables.ts";
import { type Doubt, type InvoiceReading, invoiceReadingSchema, type PartyReading } from "../readers/reading.ts";
import type { ReadStore, Store } from "../records/store.ts";
import { type Id, idSchema } from "../values/id.ts";
import { blankInvoice, blankLine } from "./blank.ts";
import { rescale } from "./rescale.ts";
import { saveInvoice } from "./save.ts";
import { type Invoice, invoiceIdFor, lines } from "./tables.ts";

const UNKNOWN_SIDES =
  "Neither the seller nor the buyer is one of this client's entities. It was entered as an expense: check the direction and the entity.";
const UNKNOWN_ENTITY = "The document does not say which of this client's entities bought this. Choose one.";

const DOUBTED_FIELDS: Partial<Record<Doubt, keyof Invoice>> = { seller: "partnerId", net: "tax" };

async function partnerFor(store: Store, read: PartyReading): Promise<Id | null> {
  const known = await store.all(partners);
  const partner = recognise(known, read);
  if (partner || !read.name) return partner?.id ?? null;
  const id = idForName(partners, read.name, known);
  store.put(partners, {
    id,
    name: read.name,
    aliases: read.aliases,
    taxIds: read.taxIds,
    archived: false,
    editors: {},
  });
  return id;
}

export async function entitiesInUse(store: ReadStore): Promise<Party[]> {
  return (await store.all(entities)).filter((entity) => !entity.archived);
}

type Sides = Pick<Invoice, "direction" | "entityId" | "partnerId" | "warnings" | "doubts">;

async function sidesOf(store: Store, { seller, buyer }: InvoiceReading): Promise<Sides> {
  const own = await entitiesInUse(store);
  const buying = recognise(own, buyer);
  const selling = buying ? undefined : recognise(own, seller);
  const sure = { warnings: [], doubts: [] };
  if (selling) return { direction: "income", entityId: selling.id, partnerId: await partnerFor(store, buyer), ...sure };

  const entityId = (buying ?? (own.length === 1 ? own[0] : undefined))?.id ?? null;
  const expense = { direction: "expense", entityId, partnerId: await partnerFor(store, seller) } as const;
  // A till receipt names no buyer, and that is no cause for doubt.
  if (!buying && (buyer.name || buyer.taxIds.length > 0))
    return { ...expense, warnings: [UNKNOWN_SIDES], doubts: ["direction", "entityId"] };
  return entityId ? { ...expense, ...sure } : { ...expense, warnings: [UNKNOWN_ENTITY], doubts: ["entityId"] };
}

/** A document that names no currency is taken to be in the base currency. */
function scaleFor({ currency }: InvoiceReading, base: Currency): { scale(amount: Amount): Amount; isExact(): boolean } {
  let exact = true;
  return {
    scale(amount) {
      const scaled = currency ? { amount, exact: true } : rescale(amount, NO_CURRENCY, base);
      exact &&= scaled.exact;
      return scaled.amount;
    },
    isExact: () => exact,
  };
}

/** Turns what was read from a document into an invoice. The first reading stands, be it a device's or the server's. */
export const recordInvoice = defineCommand({
  name: "invoice.record",
  version: 1,
  permission: "invoices.edit",
  title: "Enter an invoice from a document",
  input: z.object({ documentId: idSchema, reading: invoiceReadingSchema.omit({ text: true }) }),
  async run({ store, now }, { documentId, reading }) {
    const document = await mustGet(store, documents, documentId, "document");
    if (document.status === "read") return;
    store.put(documents, { ...document, status: "read", problem: null, turn: reading.turn ?? 0 });

    const id = invoiceIdFor(documentId);
    const base = await baseCurrencyOf(store);
    const { scale, isExact } = scaleFor(reading, base);
    reading.lines.forEach((line, position) => {
      store.put(lines, { ...blankLine(id, position), ...line, net: scale(line.net), tax: scale(line.tax) });
    });
    const [total = null, net = null, statedTax = null] = [reading.total, reading.net, reading.tax].map(
      (amount) => amount && scale(amount),
    );
    const tax = statedTax ?? (total === null || net === null ? null : total - net);
    const rounded = isExact()
      ? []
      : [`The document names no currency, and its amounts had to be rounded to be ${base}.`];

    const { number, issueDate, deliveryDate, dueDate, creditNote, rate } = reading;
    const sides = await sidesOf(store, reading);
    await saveInvoice(store, {
      ...blankInvoice(id, reading.currency ?? base, now),
      documentId,
      number,
      issueDate,
      deliveryDate,
      dueDate,
      creditNote,
      total,
      tax,
      ...sides,
      sellerName: reading.seller.name,
      buyerName: reading.buyer.name,
      statedRate: rate?.currency === base ? (rateValueSchema.safeParse(rate.value).data ?? null) : null,
      paymentReference: reading.paymentReference ?? null,
      iban: reading.iban ?? null,
      warnings: [...reading.warnings, ...rounded, ...sides.warnings],
      doubts: [...new Set(reading.doubts?.map((doubt) => DOUBTED_FIELDS[doubt] ?? doubt)), ...sides.doubts],
    });
  },
  describe: async (_, { reading }) => [
    `Invoice ${reading.number ?? "without a number"} from ${reading.seller.name ?? "an unnamed seller"}`,
  ],
});
