import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readLayout } from "#shared/readers/layout/read-layout.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { sample, typedWords } from "./typed-page.ts";

const HEAD = "Corner Hardware Ltd\n7 Quay Road\nTel 0113 496 0000\nInvoice No: 77\n";
const read = (text: string) => readLayout([{ words: typedWords(HEAD + text) }]);
const scanned = (text: string) => readLayout([{ words: typedWords(HEAD + text, { confidence: 0.95 }) }]);
const DATE = "Date: 24/03/2026\n";

describe("the total", () => {
  test("is what a sum called Total comes to once tax is added", () => {
    expect(read(`${DATE}Total  £100.00\nVAT 20%  £20.00\nAmount due  £120.00`)).toMatchObject({
      total: 12000,
      tax: 2000,
      doubts: [],
    });
  });

  test("leaves out an earlier balance", () => {
    expect(read(`${DATE}Total  £110.00\nPrevious balance  £500.00\nTotal due  £610.00`).total).toBe(11000);
  });

  test("is the cash less the change where its label is illegible", () => {
    expect(scanned(`${DATE}Nails  £4.20\nGlue  £3.10\nXqzl  £7.30\nCash  £10.00\nChange  £2.70`)).toMatchObject({
      total: 730,
      doubts: [],
    });
  });

  test("is the rounded one, with a line for the rounding", () => {
    const { total, lines } = scanned(`${DATE}Nails  4.21\nGlue  3.11\nTotal  7.32\nRounding  0.02\nT0tai  7.30`);
    expect(total).toBe(730);
    expect(lines.map(({ kind, net }) => `${kind} ${net}`)).toEqual(["item 421", "item 311", "allowance -2"]);
  });

  test("is doubted if the cash and the change say otherwise", () => {
    expect(scanned(`${DATE}Total  £7.80\nCash  £10.00\nChange  £2.70`)).toMatchObject({
      doubts: ["total"],
      warnings: [expect.stringMatching(/7\.80.*7\.30|7\.30.*7\.80/)],
    });
  });

  test("becomes one line if the items do not add up to it", () => {
    expect(read(`${DATE}Nails  £4.20\nGlue  £9.99\nTotal  £7.30`).lines).toMatchObject([{ net: 730, tax: 0 }]);
  });

  test("may stand on a later page than the items", () => {
    const items = Array.from({ length: 600 }, (_, index) => `Part ${index}    2    1.25    2.50`).join("\n");
    const pages = [HEAD + DATE + items, `${items}\nSubtotal  3,000.00\nVAT 20%  600.00\nTotal  £3,600.00`];
    const { total, lines } = readLayout(pages.map((text) => ({ words: typedWords(text) })));
    expect([total, lines.length]).toEqual([360000, 1200]);
  });
});

describe("03/04/2026", () => {
  test.each([
    ["pounds", "Total  £5.00", "2026-04-03"],
    ["an American address", "Austin, TX 78701\nTotal  $5.00", "2026-03-04"],
    ["another date", "Due date: 03/18/2026\nTotal  €5.00", "2026-03-04"],
    ["the language", "Factura\nImporte total  $5.00\nGracias por su pago", "2026-04-03"],
  ])("is settled by %s", (_, rest, issueDate) => {
    expect(read(`Date: 03/04/2026\n${rest}`)).toMatchObject({ issueDate, doubts: [] });
  });

  test("is doubted with nothing to go by", () => {
    expect(read("Date: 03/04/2026\nTotal  $5.00")).toMatchObject({
      doubts: ["issueDate"],
      warnings: ['The date "03/04/2026" can be read as 2026-04-03 or 2026-03-04.'],
    });
  });
});

test("a dollar is the seller's country's, and a missing currency is a doubt", () => {
  expect(read(`${DATE}ABN 51 824 753 556\nTotal  $5.00`).currency).toBe("AUD");
  expect(read(`${DATE}Total  5.00`)).toMatchObject({ currency: null, total: 500, doubts: ["currency"] });
});

test("a tax rate with no tax is a doubt", () => {
  expect(read(`${DATE}Total  £12.00\nAll prices carry 20% VAT`)).toMatchObject({ tax: 0, doubts: ["tax"] });
});

test("an IBAN with a wrong digit is not offered", () => {
  expect(read(`${DATE}Total  £5.00\nIBAN DE89 3704 0044 0532 0130 01`).iban).toBeUndefined();
});

test.each(["", "Garden party\nSaturday 14 March 2026\nBring a chair"])("refuses a page that is no invoice", (text) => {
  expect(() => readLayout([{ words: typedWords(text) }])).toThrow(UnreadableFile);
});

test("whichever rows are lost or misread, the lines add up and every doubt has its warning", () => {
  const names = fc.constantFrom("de-letter", "de-credit-note", "de-receipt", "fr-telecom", "hu-services", "nl-webshop");
  const damage = fc.array(fc.tuple(fc.nat(2000), fc.constantFrom(..."0123456789-,. \n")), { maxLength: 40 });
  let totals = 0;
  fc.assert(
    fc.property(names, damage, fc.nat(30), (name, changes, lost) => {
      const letters = [...sample(name).split("\n").toSpliced(lost, 1).join("\n")];
      for (const [place, letter] of changes) letters[place % letters.length] = letter;
      const { total, net, lines, doubts, warnings } = readLayout([{ words: typedWords(letters.join("")) }]);
      totals += Number(total !== null);
      expect(lines.reduce((sum, line) => sum + line.net + line.tax, 0)).toBe(total ?? 0);
      expect(lines.reduce((sum, line) => sum + line.net, 0)).toBe(net ?? 0);
      expect(warnings).toHaveLength(doubts?.length ?? 0);
    }),
    { numRuns: 100, seed: 1 },
  );
  expect(totals).toBeGreaterThan(75);
});
