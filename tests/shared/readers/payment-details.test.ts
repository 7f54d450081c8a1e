import { expect, test } from "vitest";
import { edit, fixture, readInvoice } from "./samples.ts";

const ublWith = (xml) => readInvoice(edit(fixture("ubl-invoice.xml"), "<cac:TaxTotal>", `${xml}$&`));

test.each([
  ["EUR", "USD", "1.08", "Multiply", { currency: "USD", value: "1.08" }],
  ["USD", "EUR", "0.8", "Multiply", { currency: "USD", value: "1.25" }],
  ["USD", "EUR", "1.08", "Divide", { currency: "USD", value: "1.08" }],
  ["EUR", "USD", "1.5", "Divide", { currency: "USD", value: "0.6666666666666667" }],
  ["EUR", "EUR", "1", "Multiply", undefined],
  ["GBP", "USD", "1.3", "Multiply", undefined],
  ["EUR", "USD", "0", "Multiply", undefined],
])(
  "states a UBL rate from %s to %s of %s (%s) per euro of the invoice",
  async (source, target, value, operator, rate) => {
    const reading = await ublWith(`<cac:TaxExchangeRate>
    <cbc:SourceCurrencyCode>${source}</cbc:SourceCurrencyCode><cbc:TargetCurrencyCode>${target}</cbc:TargetCurrencyCode>
    <cbc:CalculationRate>${value}</cbc:CalculationRate><cbc:MathematicOperatorCode>${operator}</cbc:MathematicOperatorCode>
    </cac:TaxExchangeRate>`);
    expect(reading.rate).toEqual(rate);
  },
);

test.each([
  ["EUR", "1", "CHF", "0.9375", { currency: "CHF", value: "0.9375" }],
  ["HUF", "100", "EUR", "0.25", { currency: "HUF", value: "400" }],
])("states a CII rate from %s (%s units) to %s per euro of the invoice", async (source, basis, target, value, rate) => {
  const exchange = `<ram:TaxApplicableTradeCurrencyExchange><ram:SourceCurrencyCode>${source}</ram:SourceCurrencyCode>
    <ram:SourceUnitBasisNumeric>${basis}</ram:SourceUnitBasisNumeric><ram:TargetCurrencyCode>${target}</ram:TargetCurrencyCode>
    <ram:ConversionRate>${value}</ram:ConversionRate></ram:TaxApplicableTradeCurrencyExchange>`;
  const xml = edit(fixture("cii-invoice.xml"), "</ram:InvoiceCurrencyCode>", `$&${exchange}`);
  expect((await readInvoice(xml)).rate).toEqual(rate);
});

test("takes the first account that is an IBAN", async () => {
  const means = (account) => `<cac:PaymentMeans><cbc:PaymentID>RF18 5390 0754 7034</cbc:PaymentID>
    <cac:PayeeFinancialAccount><cbc:ID>${account}</cbc:ID></cac:PayeeFinancialAccount></cac:PaymentMeans>`;
  expect(await ublWith(means("5402-9681") + means("nl91 abna 0417 1643 00"))).toMatchObject({
    paymentReference: "RF18 5390 0754 7034",
    iban: "NL91ABNA0417164300",
  });
});

test("does not take a sentence for a tax id", async () => {
  const sentence = "<ram:SpecifiedTaxRegistration><ram:ID>Godkänd för F-skatt</ram:ID></ram:SpecifiedTaxRegistration>";
  const xml = edit(fixture("cii-invoice.xml"), "</ram:SellerTradeParty>", `${sentence}$&`);
  expect((await readInvoice(xml)).seller.taxIds).toEqual(["DE317460928"]);
});
