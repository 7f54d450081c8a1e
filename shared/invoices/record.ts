import { z } from "zod";
import { defineCommand, mustGet } from "../commands/command.ts";
import { idForName } from "../commands/named-rows.ts";
import { documents } from "../documents/tables.ts";
import { recognise } from "../parties/recognise.ts";
import { entities, partners } from "../parties/tables.ts";
import { type InvoiceReading, invoiceReadingSchema, type PartyReading } from "../readers/reading.ts";
import type { Store } from "../records/store.ts";
import { type Id, idSchema } from "../values/id.ts";
import { type Invoice, invoiceIdFor, invoices, lineIdFor, lines } from "./tables.ts";

const UNKNOWN_SIDES =
  "Neither the seller nor the buyer is one of this client's entities. It was entered as an expense: check the direction and the entity.";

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

async function sidesOf(
  store: Store,
  { seller, buyer, warnings }: InvoiceReading,
): Promise<Pick<Invoice, "direction" | "entityId" | "partnerId" | "warnings">> {
  const own = (await store.all(entities)).filter((entity) => !entity.archived);
  const buying = recognise(own, buyer);
  const selling = buying ? undefined : recognise(own, seller);
  if (selling)
    return { direction: "income", entityId: selling.id, partnerId: await partnerFor(store, buyer), warnings };
  return {
    direction: "expense",
    entityId: (buying ?? (own.length === 1 ? own[0] : undefined))?.id ?? null,
    partnerId: await partnerFor(store, seller),
    warnings: buying ? warnings : [...warnings, UNKNOWN_SIDES],
  };
}

/** Turns what was read from a document into an invoice. The first reading stands, be it a device's or the server's. */
export const recordInvoice = defineCommand({
  name: "invoice.record",
  version: 1,
  permission: "invoices.edit",
  title: "Enter an invoice from a document",
  input: z.object({ documentId: idSchema, reading: invoiceReadingSchema }),
  async run({ store }, { documentId, reading }) {
    const document = await mustGet(store, documents, documentId, "document");
    if (document.status === "read") return;
    store.put(documents, { ...document, status: "read", problem: null });

    const { kind: _, seller, buyer, lines: readLines, ...header } = reading;
    const id = invoiceIdFor(documentId);
    const names = { sellerName: seller.name, buyerName: buyer.name };
    store.put(invoices, { id, documentId, ...header, ...names, ...(await sidesOf(store, reading)), editors: {} });
    readLines.forEach((line, position) => {
      store.put(lines, {
        id: lineIdFor(id, position),
        invoiceId: id,
        position,
        ...line,
        categoryId: null,
        editors: {},
      });
    });
  },
  describe: async (_, { reading }) => [
    `Invoice ${reading.number ?? "without a number"} from ${reading.seller.name ?? "an unnamed seller"}`,
  ],
});
