import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { imageDimensionsFromData } from "image-dimensions";
import sharp from "sharp";
import { expect, test } from "vitest";
import { z } from "zod";
import { BankStatement, documentKindOf, MaybeStatement } from "#client/files/document-kind.ts";
import { decodeEntryName } from "#client/files/entry-name.ts";
import { unzip } from "#client/files/unzip.ts";
import { takeWebpOrientation } from "#client/viewer/webp-orientation.ts";
import { Refusal } from "#shared/commands/command.ts";
import { mediaKindOf } from "#shared/files/media-kind.ts";
import { amountSchema, decimalSchema } from "#shared/money/amount.ts";
import { typedAmount, typedDecimal } from "#shared/money/typed.ts";
import { importRates } from "#shared/rates/commands.ts";
import { decodeText } from "#shared/readers/decode-text.ts";
import { readEcbRates } from "#shared/readers/ecb-rates.ts";
import { fitReading } from "#shared/readers/fit-reading.ts";
import { readHistory } from "#shared/readers/history.ts";
import { readLayout } from "#shared/readers/layout/read-layout.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { invoiceReadingSchema, statementReadingSchema, UnreadableFile } from "#shared/readers/reading.ts";
import { inspectStatement } from "#shared/readers/statement/inspect.ts";
import { statementLayoutSchema } from "#shared/readers/statement/layout.ts";
import { readAmounts } from "#shared/readers/tables/amounts.ts";
import { readDates } from "#shared/readers/tables/dates.ts";
import { parseXml } from "#shared/readers/xml/parse.ts";
import { parseExpression } from "#shared/reports/expression.ts";
import { dateSchema } from "#shared/values/date.ts";
import { descriptionSchema, nameSchema } from "#shared/values/text.ts";
import { makePdf } from "#tests/shared/readers/hybrid-pdf-sample.ts";
import { typedWords } from "#tests/shared/readers/layout/typed-page.ts";
import { fixture } from "#tests/shared/readers/samples.ts";
import { day, workbook } from "#tests/shared/readers/statement/workbook-sample.ts";
import { anyBytes, anyText, mutatedBytes, mutatedText, runs } from "./garbage.ts";

const LAYOUTS = new URL("../fixtures/layout/", import.meta.url);
const PAGES = readdirSync(LAYOUTS).flatMap((name) => (name.endsWith(".txt") ? fixture(`layout/${name}`) : []));
const RATES = "Date,USD,JPY,DKK,\n2026-03-03,1.0825,161.2,7.4601,\n2026-03-02,1.08,N/A,7.46,\n";
const HISTORY = "date,partner,description,amount,category\n2026-01-31,Mill,Flour,12.50,Goods\n2026-02-01,Inn,,3,Meals";
const CARD =
  "Account: 12345678\nDate,Payee,Debit,Credit,Fee,Balance\n01/02/2026,Inn,5.00,,0.10,94.90\n01/03/2026,Pay,,1.10,,96.00";
const HEADLESS = "03.02.2026;Miete;-1.200,00;800,00\n04.02.2026;Zins;1,00;801,00\n05.02.2026;Bar;-1,00;800,00";
const BOOK = workbook({
  May: [
    ["Date", "Text", "Amount"],
    [day(46023), "Rent", -12.5],
    [day(46024), "Sale", "3,10"],
  ],
});
const ARCHIVE = zipSync({ "May/één.pdf": strToU8("first"), "rates.csv": strToU8(RATES) }, { mtime: "2026-01-01" });
const picture = () => sharp({ create: { width: 3, height: 2, channels: 3, background: "white" } });
const WEBP = await picture().webp().withExif({}).withMetadata({ orientation: 6 }).toBuffer();
const HEIC = readFileSync(new URL("en-us-receipt.heic", LAYOUTS)).subarray(0, 600);
const PICTURES = [WEBP, HEIC, await picture().png().toBuffer(), await picture().jpeg().toBuffer()];

const texts = (...samples) => fc.oneof({ weight: 9, arbitrary: mutatedText(...samples) }, anyText);
const binaries = (...samples) => fc.oneof({ weight: 9, arbitrary: mutatedBytes(...samples) }, anyBytes);
const files = (...samples) =>
  fc.oneof(
    { weight: 5, arbitrary: mutatedText(...samples).map((text) => Buffer.from(text)) },
    binaries(...samples.map((text) => Buffer.from(text))),
  );
const workbooks = fc.oneof(
  ...Object.entries(unzipSync(BOOK)).map(([name, part]) =>
    mutatedText(strFromU8(part)).map((xml) => zipSync({ ...unzipSync(BOOK), [name]: strToU8(xml) })),
  ),
  binaries(BOOK),
);
const cells = (read) => (text) => read(text.split("\n").map((text, line) => ({ line, text }))).values;
const layoutOf = (words) => fitReading(readLayout([{ words }]));
const coordinate = fc.oneof(fc.nat(600), fc.constantFrom(0, -1e9, 1e-9, 1e30));
const strayWord = fc.record({
  text: fc.constantFrom("Total", "1.00", "19%", "Invoice", " "),
  ...{ left: coordinate, right: coordinate, top: coordinate, bottom: coordinate },
});

const unreadable = (error) => error instanceof UnreadableFile;
/** Our own messages to a person are plain errors. A fault in the code is a `TypeError` or the like. */
const worded = (error) => error.constructor === Error;
const never = () => false;
const invoice = { parse: readFile, gives: invoiceReadingSchema, refuses: unreadable };
const statement = {
  parse: inspectStatement,
  gives: z
    .object({
      reading: statementReadingSchema.nullable(),
      problem: z.string().nullable(),
      layout: statementLayoutSchema.nullable(),
    })
    .refine(({ reading, problem }) => (reading === null) !== (problem === null)),
  refuses: unreadable,
};

const PARSERS = {
  XML: {
    input: texts('<?xml version="1.0"?>\n<a xmlns:b="c"><b:d e="1">2 &amp; 3</b:d><!-- 4 --><f><![CDATA[5]]></f></a>'),
    parse: parseXml,
    gives: z.object({ name: z.string().min(1) }),
    refuses: unreadable,
  },
  UBL: { ...invoice, input: files(fixture("ubl-invoice.xml")) },
  CII: { ...invoice, input: files(fixture("cii-invoice.xml")) },
  "ZUGFeRD 1": { ...invoice, input: files(fixture("zugferd1-invoice.xml")) },
  NAV: { ...invoice, input: files(fixture("nav-invoice.xml")) },
  "hybrid PDF": { ...invoice, input: binaries(makePdf({ attached: { "factur-x.xml": fixture("cii-invoice.xml") } })) },
  CAMT: { ...statement, input: files(fixture("camt053.xml")) },
  MT940: { ...statement, input: files(fixture("statements/giro.sta")) },
  OFX: { ...statement, input: files(fixture("statements/cards.ofx")) },
  QIF: { ...statement, input: files(fixture("statements/accounts.qif")) },
  CSV: { ...statement, input: files(fixture("statements/current.csv"), CARD, HEADLESS) },
  XLSX: { ...statement, input: workbooks },
  history: {
    input: files(HISTORY),
    parse: (bytes) => readHistory(bytes).examples,
    gives: z.array(
      z.object({
        date: dateSchema.nullable(),
        amount: decimalSchema,
        description: descriptionSchema,
        category: nameSchema,
      }),
    ),
    refuses: unreadable,
  },
  "ECB rates": {
    input: fc.oneof(files(RATES), binaries(ARCHIVE)),
    parse: readEcbRates,
    gives: importRates.input,
    refuses: unreadable,
  },
  "text decoding": {
    input: binaries(...["utf8", "utf16le", "latin1"].map((to) => Buffer.from('<?xml encoding="latin2"?>Größe', to))),
    parse: (bytes) => decodeText(bytes).content,
    gives: z.string().refine((text) => text.isWellFormed()),
    refuses: never,
  },
  "layout of mutated text": {
    ...invoice,
    numRuns: 20,
    input: texts(...PAGES),
    parse: (text) => layoutOf(typedWords(text)),
  },
  "layout with stray boxes": {
    ...invoice,
    numRuns: 20,
    input: fc.tuple(fc.constantFrom(...PAGES), fc.array(strayWord)),
    parse: ([text, strays]) => layoutOf([...typedWords(text), ...strays]),
  },
  "a column of amounts": {
    input: texts("1.234,50\n(12,00)\n€ 3,-", "$1,234.50\n5-\n12,34,567"),
    parse: cells(readAmounts),
    gives: z.array(decimalSchema.nullable()),
    refuses: never,
  },
  "a column of dates": {
    input: texts("31.01.2026\n1. März 26\n46023", "01/02/26 10:00 pm\n20260131120000[-5]\nMay 3, 2026"),
    parse: cells(readDates),
    gives: z.array(dateSchema.nullable()),
    refuses: never,
  },
  "a typed amount": {
    input: texts("1.234,50", "(12.00)", "EUR 1 000,-"),
    parse: (text) => typedAmount(text, "EUR"),
    gives: amountSchema,
    refuses: (error) => worded(error) || /too large/.test(error.message),
  },
  "a typed rate": { input: texts("19 %", "-0,125"), parse: typedDecimal, gives: decimalSchema, refuses: worded },
  "an expression": {
    input: texts("([Sales] - [Cost [net]]]) / -[Sales] * 100.5"),
    parse: parseExpression,
    gives: z.union([
      z.object({ constant: decimalSchema }),
      z.object({ lineId: z.string() }),
      z.object({ operator: z.string() }),
    ]),
    refuses: (error) => error instanceof Refusal,
  },
  "media kind": {
    input: binaries(...PICTURES, ARCHIVE),
    parse: mediaKindOf,
    gives: z.string().nullable(),
    refuses: never,
  },
  "document kind": {
    input: fc.oneof(binaries(...PICTURES), files(fixture("camt053.xml"), "<!-- a --><svg/>", HISTORY)),
    parse: (bytes) => documentKindOf(new Blob([bytes])),
    gives: z.string(),
    refuses: (error) =>
      worded(error) || unreadable(error) || error instanceof BankStatement || error instanceof MaybeStatement,
  },
  "picture size": {
    input: binaries(...PICTURES),
    parse: imageDimensionsFromData,
    gives: z.object({ width: z.int(), height: z.int() }).optional(),
    refuses: never,
  },
  "WebP orientation": {
    input: binaries(WEBP),
    parse: (bytes) => takeWebpOrientation(new Blob([bytes])),
    gives: z.object({ orientation: z.int().min(1).max(8) }),
    refuses: never,
  },
  "a name in a ZIP archive": {
    input: fc.tuple(anyBytes, fc.constantFrom("en", "hu", "ru", "ja", "ko", "zh", "zh-TW")),
    parse: ([bytes, language]) => decodeEntryName(bytes, language),
    gives: z.string().refine((name) => name.isWellFormed()),
    refuses: never,
  },
  "a ZIP archive": {
    input: binaries(ARCHIVE),
    parse: async (bytes) => Promise.all((await unzip(new File([bytes], "a.zip"), "de")).map(({ open }) => open())),
    gives: z.array(z.instanceof(File)),
    refuses: worded,
  },
};

test.each(Object.entries(PARSERS))("%s gives a valid result or its own error", async (_, parser) => {
  let results = 0;
  const property = fc.asyncProperty(parser.input, async (input) => {
    let result: unknown;
    try {
      result = await parser.parse(input);
    } catch (error) {
      if (!parser.refuses(error)) throw error;
      if (!(error instanceof BankStatement)) expect(error.message).toMatch(/^[\p{Lu}"“].{10,600}$/su);
      return;
    }
    parser.gives.parse(result);
    results++;
  });
  await fc.assert(property, runs(parser.numRuns ?? 100));
  expect(results, "inputs that were not refused").toBeGreaterThan(5);
});
