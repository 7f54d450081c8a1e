import { expect, test } from "vitest";
import { edit, fixture, readInvoice } from "./samples.ts";

const CII = fixture("cii-invoice.xml");

test("reads the header, the lines and an allowance", async () => {
  expect(await readInvoice(CII)).toEqual({
    kind: "invoice",
    number: "OT-7731",
    issueDate: "2026-03-10",
    deliveryDate: "2026-03-09",
    dueDate: "2026-04-09",
    currency: "EUR",
    seller: { name: "Ofentechnik Rößler KG", aliases: [], taxIds: ["DE317460928"] },
    buyer: { name: "Lindenhof Bakery GmbH", aliases: [], taxIds: ["DE811907980"] },
    creditNote: false,
    net: 23890,
    tax: 4539,
    total: 28429,
    lines: [
      { kind: "item", description: "Deck oven service", quantity: "2.5", net: 21000, taxRate: "19", tax: 3990 },
      { kind: "item", description: "Door gasket", quantity: "1", net: 3890, taxRate: "19", tax: 739 },
      {
        kind: "allowance",
        description: "Service contract discount",
        quantity: null,
        net: -1000,
        taxRate: "19",
        tax: -190,
      },
    ],
    warnings: [],
  });
});

test("knows a credit note by its type code", async () => {
  expect((await readInvoice(edit(CII, ">380<", ">381<"))).creditNote).toBe(true);
});

test("passes over the tax in the tax currency", async () => {
  const xml = edit(CII, "<ram:TaxTotalAmount", '<ram:TaxTotalAmount currencyID="PLN">195.18</ram:TaxTotalAmount>$&');
  expect(await readInvoice(xml)).toEqual(await readInvoice(CII));
});

test("passes over a line that only groups others", async () => {
  const group = `<ram:IncludedSupplyChainTradeLineItem><ram:AssociatedDocumentLineDocument>
    <ram:LineStatusReasonCode>GROUP</ram:LineStatusReasonCode>
    </ram:AssociatedDocumentLineDocument></ram:IncludedSupplyChainTradeLineItem>`;
  const xml = edit(CII, "<rsm:SupplyChainTradeTransaction>", `$&${group}`);
  expect(await readInvoice(xml)).toEqual(await readInvoice(CII));
});

test("keeps freight as a charge, and says when the total leaves it out", async () => {
  const freight = `<ram:SpecifiedLogisticsServiceCharge><ram:Description>Courier</ram:Description>
    <ram:AppliedAmount>6.00</ram:AppliedAmount></ram:SpecifiedLogisticsServiceCharge>`;
  const { lines, warnings } = await readInvoice(edit(CII, "<ram:SpecifiedTradePaymentTerms>", `${freight}$&`));
  expect(lines.at(-1)).toMatchObject({ kind: "charge", description: "Courier", net: 600 });
  expect(warnings).toEqual([expect.stringContaining("a difference of 6.00 EUR")]);
});
