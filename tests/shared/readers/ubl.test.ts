import { expect, test } from "vitest";
import { MAX_INVOICE_LINES } from "#shared/readers/reading.ts";
import { edit, fixture, readInvoice, refusalOf } from "./samples.ts";

const UBL = fixture("ubl-invoice.xml");

function beforeTax(xml: string): string {
  return edit(UBL, "<cac:TaxTotal>", `${xml}<cac:TaxTotal>`);
}

test("reads the header and the lines", async () => {
  expect(await readInvoice(UBL)).toEqual({
    kind: "invoice",
    number: "MW-2026-0412",
    issueDate: "2026-03-04",
    deliveryDate: "2026-03-03",
    dueDate: "2026-03-18",
    currency: "EUR",
    seller: { name: "Mühlenwerk Auental GmbH", aliases: ["Auental Mill"], taxIds: ["DE294816375"] },
    buyer: { name: "Lindenhof Bakery GmbH", aliases: ["Lindenhof Bakery"], taxIds: ["DE811907980"] },
    creditNote: false,
    net: 55845,
    tax: 4935,
    total: 60780,
    lines: [
      { kind: "item", description: "Wheat flour type 550, 25 kg", quantity: "18", net: 34650, taxRate: "7", tax: 2425 },
      { kind: "item", description: "Rye flour type 1150, 25 kg", quantity: "5", net: 12650, taxRate: "7", tax: 886 },
      { kind: "item", description: "Paper bread bags, box of 500", quantity: "5", net: 8545, taxRate: "19", tax: 1624 },
    ],
    warnings: [],
  });
});

test.each([
  ["root", edit(edit(UBL, /Invoiced/g, "Credited"), /Invoice/g, "CreditNote")],
  ["type code", edit(UBL, ">380<", ">381<")],
])("knows a credit note by its %s, and keeps its signs", async (_, xml) => {
  expect(await readInvoice(xml)).toEqual({ ...(await readInvoice(UBL)), creditNote: true });
});

test.each([
  [
    "inside a Peppol envelope",
    `<StandardBusinessDocument><StandardBusinessDocumentHeader/>${edit(UBL, /<\?.*\?>/, "")}</StandardBusinessDocument>`,
  ],
  [
    "with tax also stated in the tax currency",
    beforeTax('<cac:TaxTotal><cbc:TaxAmount currencyID="SEK">560.12</cbc:TaxAmount></cac:TaxTotal>'),
  ],
  [
    "with tax stated twice in its own currency",
    beforeTax('<cac:TaxTotal><cbc:TaxAmount currencyID="EUR">49.35</cbc:TaxAmount></cac:TaxTotal>'),
  ],
  ["with a smaller amount due", edit(UBL, "607.80</cbc:Payable", "7.80</cbc:Payable")],
  [
    "with only an amount due and a prepayment",
    edit(
      UBL,
      /<cbc:TaxInclusiveAmount.*\n.*/,
      "<cbc:PrepaidAmount>600</cbc:PrepaidAmount><cbc:PayableAmount>7.80</cbc:PayableAmount>",
    ),
  ],
  ["with the currency on its amounts only", edit(UBL, /<cbc:DocumentCurrencyCode.*/, "")],
  ["with a zone on a date", edit(UBL, "2026-03-04", "2026-03-04+14:00")],
  ["with padded decimals", edit(edit(UBL, "346.50", "346.5000"), ">7<", ">7.00<")],
])("reads the same invoice %s", async (_, xml) => {
  expect(await readInvoice(xml)).toEqual(await readInvoice(UBL));
});

test("keeps the document's allowances and charges as lines", async () => {
  const adjustment = (isCharge: string): string =>
    `<cac:AllowanceCharge><cbc:ChargeIndicator>${isCharge}</cbc:ChargeIndicator><cbc:Amount>10</cbc:Amount>
     <cac:TaxCategory><cbc:Percent>19</cbc:Percent></cac:TaxCategory></cac:AllowanceCharge>`;
  const { lines, warnings } = await readInvoice(beforeTax(adjustment("false") + adjustment("1")));
  expect(lines.slice(3)).toMatchObject([
    { kind: "allowance", net: -1000, tax: -190 },
    { kind: "charge", net: 1000, tax: 190 },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  [
    "607.80</cbc:TaxIncl",
    "610.00</cbc:TaxIncl",
    /607\.80 EUR, but the total is 610\.00 EUR: a difference of 2\.20 EUR/,
  ],
  ["346.50", "346.504", /Rounded the amount of line 1 from 346\.504 to 346\.50 EUR/],
  ["33.11", "33.00", /taxes per rate .* a difference of 0\.11 EUR/],
  ['"EUR">85.45</cbc:Line', '"USD">85.45</cbc:Line', /line 3 as EUR.*"USD"/],
  ["2026-03-18", "2026-02-30", /due date: "2026-02-30"/],
  [">18<", ">1,8<", /quantity of line 1: "1,8"/],
  ["MW-2026-0412", "", /number is missing/],
  [/<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, "", /lists no items/],
])("warns when %s becomes %j", async (from, to, warning) => {
  expect((await readInvoice(edit(UBL, from, to))).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["346.50", "346,50", /amount of line 1: "346,50" is not a number/],
  ["346.50", "", /does not state the amount of line 1/],
  ["346.50", "9".repeat(16), /too large/],
  [">EUR<", ">Euro<", /"Euro" is not a three-letter code/],
  ["urn:oasis:names:specification:ubl:schema:xsd:Invoice-2", "urn:example:other", /unknown kind, named "Invoice"/],
])("refuses the file when %s becomes %j", async (from, to, cause) => {
  expect(await refusalOf(edit(UBL, from, to))).toMatch(cause);
});

test("refuses more lines than can be stored", async () => {
  const line = "<cac:InvoiceLine><cbc:LineExtensionAmount>1</cbc:LineExtensionAmount></cac:InvoiceLine>";
  expect(await refusalOf(beforeTax(line.repeat(MAX_INVOICE_LINES)))).toMatch(/2,003 lines; at most 2,000/);
});
