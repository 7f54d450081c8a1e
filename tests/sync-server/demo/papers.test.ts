import { expect, test } from "vitest";
import { DEMO_FIRM } from "#server/demo/firm.ts";
import { printedInvoice } from "#server/demo/formats/printed-invoice.ts";
import { makeUpInvoices } from "#server/demo/year/invoices.ts";
import { readAnyFile } from "#server/reading/read-any-file.ts";

test("the demo's PDFs say what its books say", async () => {
  const month = makeUpInvoices(DEMO_FIRM.clients[0], { first: "2026-10-01", last: "2026-10-31" });
  const purchases = month.filter(({ direction, corrects }) => direction === "expense" && !corrects);
  expect(purchases.length).toBeGreaterThan(10);
  for (const invoice of purchases) {
    const { number, issueDate, currency, total, seller } = invoice;
    const reading = await readAnyFile(new Uint8Array(printedInvoice(invoice)));
    expect(reading).toMatchObject({ number, issueDate, currency, total, seller: { name: seller.name } });
  }
});
