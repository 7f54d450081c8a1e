import { expect, test } from "vitest";
import { edit, fixture, readInvoice } from "./samples.ts";

const ZUGFERD = fixture("zugferd1-invoice.xml");
const FREIGHT = { kind: "charge", description: "Kühlversand", quantity: null, net: 1000, taxRate: "19", tax: 190 };

test("reads version 1, and passes over a line that is only a note", async () => {
  expect(await readInvoice(ZUGFERD)).toEqual({
    kind: "invoice",
    number: "KW-2291",
    issueDate: "2026-02-16",
    deliveryDate: "2026-02-13",
    dueDate: "2026-03-02",
    currency: "EUR",
    seller: { name: "Käserei Weidling OHG", aliases: [], taxIds: ["DE274816053"] },
    buyer: { name: "Lindenhof Bakery GmbH", aliases: [], taxIds: [] },
    creditNote: false,
    net: 9400,
    tax: 778,
    total: 10178,
    lines: [{ kind: "item", description: "Süßrahmbutter", quantity: "12", net: 8400, taxRate: "7", tax: 588 }, FREIGHT],
    paymentReference: "KW-2291/88",
    iban: "DE89370400440532013000",
    warnings: [],
  });
});

test("keeps the amounts of the Basic profile, whose items have no prices", async () => {
  const basic = edit(ZUGFERD, /<(ram:SpecifiedSupplyChainTradeSettlement)>.*<\/\1>/s, "");
  expect(await readInvoice(basic)).toMatchObject({
    lines: [{ kind: "item", quantity: "12", net: 0, tax: 0 }, FREIGHT, { net: 8400, taxRate: "7", tax: 588 }],
    warnings: [],
  });
});

test("keeps the amounts of a profile that has only totals", async () => {
  const details =
    /<(ram:(?:IncludedSupplyChainTradeLineItem|ApplicableTradeTax|SpecifiedLogisticsServiceCharge))>.*?<\/\1>/gs;
  expect((await readInvoice(edit(ZUGFERD, details, ""))).lines).toMatchObject([{ net: 9400, taxRate: null, tax: 778 }]);
});
