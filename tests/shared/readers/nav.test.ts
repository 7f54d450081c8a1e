import { expect, test } from "vitest";
import { edit, fixture, readInvoice, refusalOf } from "./samples.ts";

const NAV = fixture("nav-invoice.xml");
const INVOICE = /<invoice>.*<\/invoice>/s;
const CONTENTS = /<invoiceLines>.*<\/invoiceSummary>/s;
const negated = (xml) => edit(xml, /(Amount>)(-?)(?=\d)/g, (_, tag, sign) => (sign ? tag : `${tag}-`));

test("reads an invoice in euros, with a discount, an advance and a line outside VAT", async () => {
  expect(await readInvoice(NAV)).toEqual({
    kind: "invoice",
    number: "SZM-2026/0418",
    issueDate: "2026-03-12",
    deliveryDate: "2026-03-11",
    dueDate: "2026-03-27",
    currency: "EUR",
    seller: { name: "Szőregi Fűszermalom Kft.", aliases: [], taxIds: ["24681357-2-06", "HU24681357"] },
    buyer: { name: "Lindenhof Bakery GmbH", aliases: [], taxIds: ["DE811907980"] },
    creditNote: false,
    net: 24450,
    tax: 6278,
    total: 30728,
    lines: [
      { kind: "item", description: "Őrölt paprika", quantity: "25", net: 33250, taxRate: "27", tax: 8978 },
      { kind: "item", description: "Előleg beszámítása", quantity: null, net: -10000, taxRate: "27", tax: -2700 },
      { kind: "item", description: "Raklap betétdíja", quantity: "1", net: 1200, taxRate: "0", tax: 0 },
    ],
    rate: { currency: "HUF", value: "391.25" },
    iban: "HU42117730161111101800000000",
    warnings: [],
  });
});

test("works out a total that is not stated, and gives forints no rate", async () => {
  const reading = await readInvoice(edit(edit(NAV, /<summaryGrossData>.*<\/summaryGrossData>/s, ""), ">EUR<", ">HUF<"));
  expect(reading).toMatchObject({ currency: "HUF", total: 30728, warnings: [] });
  expect(reading.rate).toBeUndefined();
});

test("takes the tax out of a simplified invoice, and leaves each line's gross amount as it was", async () => {
  const rate = "<vatContent>0.2126</vatContent>";
  const line = `<line><lineAmountsSimplified><lineVatRate>${rate}</lineVatRate>
    <lineGrossAmountSimplified>9.90</lineGrossAmountSimplified></lineAmountsSimplified></line>`;
  const contents = `<invoiceLines>${line.repeat(3)}</invoiceLines><invoiceSummary><summarySimplified>
    <vatRate>${rate}</vatRate><vatContentGrossAmount>29.70</vatContentGrossAmount></summarySimplified></invoiceSummary>`;
  expect(await readInvoice(edit(NAV, CONTENTS, contents))).toMatchObject({
    net: 2340,
    tax: 630,
    total: 2970,
    lines: Array(3).fill({ net: 780, taxRate: "27", tax: 210 }),
    warnings: [],
  });
});

test("a cancellation keeps its negative amounts, so it is not also marked as a credit note", async () => {
  expect(await readInvoice(negated(NAV))).toMatchObject({ creditNote: false, total: -30728, tax: -6278, warnings: [] });
});

test("adds up a document that modifies several invoices, unless their currencies differ", async () => {
  const part = `<batchInvoice>${negated(NAV).match(INVOICE)[0]}</batchInvoice>`;
  const reading = await readInvoice(edit(NAV, INVOICE, part + part));
  expect(reading).toMatchObject({ total: -61456, warnings: [expect.stringContaining("modifies 2 invoices")] });
  expect(reading.lines).toHaveLength(6);
  expect(await refusalOf(edit(NAV, INVOICE, part + edit(part, ">EUR<", ">USD<")))).toContain("different currencies");
});

test("knows a VAT group's member by its own number", async () => {
  const member = "<groupMemberTaxNumber><base:taxpayerId>13572468</base:taxpayerId></groupMemberTaxNumber>";
  expect((await readInvoice(edit(NAV, "<supplierName>", `${member}$&`))).seller.taxIds).toEqual([
    "13572468",
    "HU13572468",
  ]);
});
