import { expect, test } from "vitest";
import { readLayout } from "#shared/readers/layout/read-layout.ts";
import { invoiceReadingSchema } from "#shared/readers/reading.ts";
import { sample, typedWords } from "./typed-page.ts";

const read = (name: string) => readLayout([{ words: typedWords(sample(name)) }]);

// biome-ignore format: one sample a row
const HEADERS = [
  ["en-us-subscription", "Nimbus Ledger, Inc.", "7F3A21C9-0014", "2026-03-04", "2026-04-03", "USD", 8400, 128400, 2],
  ["en-us-receipt", "Harbor Street Diner", "48213", "2026-03-04", null, "USD", 176, 2376, 3],
  ["en-gb-trade", "Pennine Catering Supplies Limited", "SI-20931", "2026-02-03", "2026-03-05", "GBP", 980, 20080, 3],
  ["en-in-marketplace", "Lotus Retail Private Limited", "BLR7-2026-004418", "2026-01-09", null, "INR", 1980000, 12980000, 1],
  ["de-letter", "Holzwerk Brandt GmbH & Co. KG", "2026-0417", "2026-03-02", "2026-03-16", "EUR", 23756, 150556, 2],
  ["de-credit-note", "Getränke Sommer e.K.", "GS-88", "2026-03-09", null, "EUR", -1140, -7140, 2],
  ["de-receipt", "Frischmarkt Lehmann", "4471", "2026-03-04", null, "EUR", 101, 1201, 3],
  ["fr-telecom", "Ondes Claires SAS", "FC-2026/00871", "2026-02-01", "2026-02-15", "EUR", 21000, 126000, 3],
  ["nl-webshop", "Kantoorhuis Veldman B.V.", "F2026.0312", "2026-03-05", "2026-04-04", "EUR", 1230, 8230, 2],
  ["es-services", "Reformas Álvarez S.L.", "A/2026/118", "2026-04-07", "2026-05-07", "EUR", 31500, 181500, 2],
  ["hu-services", "Kővári Nyomda Kft.", "KV-2026-42", "2026-03-03", "2026-03-11", "HUF", 1350000, 6350000, 2],
  ["hu-receipt", "Zöld Sarok Élelmiszer Kft.", "1342/00057", "2026-03-09", null, "HUF", 0, 239300, 3],
] as const;

test.each(HEADERS)("reads %s", (name, seller, number, issueDate, dueDate, currency, tax, total, lineCount) => {
  const reading = invoiceReadingSchema.parse(read(name));
  expect(reading).toMatchObject({ seller: { name: seller }, number, issueDate, dueDate, currency, tax, total });
  expect(reading).toMatchObject({ net: total - tax, creditNote: name.includes("credit"), doubts: [], warnings: [] });
  expect(reading.lines).toHaveLength(lineCount);
  expect(reading.lines.reduce((sum, line) => sum + line.net, 0)).toBe(total - tax);
  expect(reading.lines.reduce((sum, line) => sum + line.tax, 0)).toBe(tax);
});

test.each([
  ["hu-services", ["12345676-2-43"], "Napraforgó Pékség Bt.", ["87654323-2-06"]],
  ["es-services", ["B12345674"], "Panadería La Espiga S.A.", ["A87654321"]],
  ["en-us-subscription", [], "Greenfield Bakery Ltd", ["GB123456789"]],
])("tells the seller's tax ids from the buyer's in %s", (name, sellerIds, buyer, buyerIds) => {
  expect(read(name)).toMatchObject({ seller: { taxIds: sellerIds }, buyer: { name: buyer, taxIds: buyerIds } });
});

test("reads the delivery date, how to pay, and each line at its own rate", () => {
  expect(read("de-letter")).toMatchObject({
    deliveryDate: "2026-02-27",
    iban: "DE89370400440532013000",
    paymentReference: "RE 2026-0417",
    text: expect.stringContaining("Tischplatte Eiche"),
    lines: [
      { kind: "item", description: "Tischplatte Eiche", quantity: "4", net: 124000, taxRate: "19", tax: 23560 },
      { kind: "item", description: "Fachbuch Holzpflege", quantity: "1", net: 2800, taxRate: "7", tax: 196 },
    ],
  });
});

test("takes the tax out of prices that include it", () => {
  expect(read("nl-webshop").lines).toMatchObject([
    { description: "Printpapier A4", net: 5000, taxRate: "21", tax: 1050 },
    { description: "Koffiebonen", net: 2000, taxRate: "9", tax: 180 },
  ]);
});

test("keeps a discount as an allowance", () => {
  expect(read("fr-telecom").lines.at(-1)).toMatchObject({ kind: "allowance", net: -1500, tax: -300 });
});
