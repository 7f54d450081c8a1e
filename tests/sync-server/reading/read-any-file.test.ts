import { readFileSync } from "node:fs";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { readAnyFile } from "#server/reading/read-any-file.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { makePdf } from "#tests/shared/readers/hybrid-pdf-sample.ts";
import { sample } from "#tests/shared/readers/layout/typed-page.ts";
import { pdfOf, scanOf } from "./printed.ts";

const SCAN = scanOf(sample("en-us-receipt"));
const HEIC = readFileSync(new URL("../../fixtures/layout/en-us-receipt.heic", import.meta.url));
const RECEIPT = { seller: { name: "Harbor Street Diner" }, issueDate: "2026-03-04", tax: 176, total: 2376 };

async function problemWith(bytes: Uint8Array) {
  const error = await readAnyFile(bytes).catch((error: unknown) => error);
  expect(error).toBeInstanceOf(UnreadableFile);
  return String(error);
}

describe("a picture", () => {
  test("is read with its spaces and its lines", async () => {
    const reading = await readAnyFile(SCAN);
    expect(reading).toMatchObject({ ...RECEIPT, number: "48213", currency: "USD", warnings: [] });
    expect(reading).toMatchObject({ lines: [{ description: "Club sandwich", net: 1250 }, { net: 600 }, { net: 350 }] });
    expect(reading).not.toHaveProperty("turn");
  });

  test.each([
    [96, 270],
    [176, 180],
    [270, 90],
  ])("lying at %i degrees needs a turn of %i", async (degrees, turn) => {
    const photo = await sharp(SCAN).rotate(degrees, { background: "#765" }).webp().toBuffer();
    expect(await readAnyFile(photo)).toMatchObject({ ...RECEIPT, turn });
  });

  test("needs no turn once its EXIF orientation is applied", async () => {
    const reading = await readAnyFile(await sharp(SCAN).rotate(270).withMetadata({ orientation: 6 }).jpeg().toBuffer());
    expect(reading).toMatchObject(RECEIPT);
    expect(reading).not.toHaveProperty("turn");
  });

  test("may be HEIC", async () => {
    expect(await readAnyFile(HEIC)).toMatchObject(RECEIPT);
  });

  test("of something else says so", async () => {
    expect(await problemWith(scanOf(""))).toContain("No text was found");
    expect(await problemWith(scanOf("Please keep off the grass"))).toContain("does not look like an invoice");
  });

  test("that is cut short or too large says so", async () => {
    expect(await problemWith(SCAN.subarray(0, 2000))).toContain("damaged");
    expect(await problemWith(HEIC.subarray(0, 200))).toContain("damaged");
    const jpeg = await sharp(SCAN).jpeg().toBuffer();
    const frame = jpeg.indexOf(Buffer.from([0xff, 0xc0, 0x00, 0x11]));
    jpeg.writeUInt16BE(20_000, frame + 5);
    jpeg.writeUInt16BE(20_000, frame + 7);
    expect(await problemWith(jpeg)).toContain("400 megapixels");
  });
});

describe("a PDF", () => {
  test.each([false, true])("is read from its text (sideways: %s)", async (sideways) => {
    expect(await readAnyFile(await pdfOf({ text: sample("hu-services"), sideways }))).toMatchObject({
      seller: { name: "Kővári Nyomda Kft." },
      number: "KV-2026-42",
      total: 6350000,
      warnings: [],
    });
  });

  test("is read by OCR if it is a scan with only the scanner's stamp as text", async () => {
    expect(await readAnyFile(await pdfOf({ picture: SCAN, text: `${"\n".repeat(30)}Scanned` }))).toMatchObject(RECEIPT);
  });

  test("has its letterhead read by OCR if that is a picture", async () => {
    const picture = scanOf("Corner Hardware Ltd\n7 Quay Road\nTel 0113 496 0000");
    const text = "\n\n\n\n\nInvoice No: 77\nDate: 24/03/2026\nTotal  £12.00";
    expect(await readAnyFile(await pdfOf({ picture, text }))).toMatchObject({
      seller: { name: "Corner Hardware Ltd" },
      total: 1200,
    });
  });

  test("with too many pages, or a password, says so", async () => {
    expect(await problemWith(makePdf({ pages: Array(11).fill("") }))).toMatch(/11 pages.*at most 10/);
    expect(await problemWith(makePdf({ pages: Array(201).fill("Invoice") }))).toMatch(/201 pages.*at most 200/);
    expect(await problemWith(makePdf({ locked: true }))).toContain("password");
  });
});
