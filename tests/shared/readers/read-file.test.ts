import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES } from "#shared/files/file.ts";
import { MAX_WARNINGS } from "#shared/readers/reading.ts";
import { MAX_NAME_CHARS } from "#shared/values/text.ts";
import { edit, fixture, readInvoice, refusalOf } from "./samples.ts";

const UBL = fixture("ubl-invoice.xml");
const SELLER = "Mühlenwerk Auental GmbH";

function withSeller(name: string): string {
  return edit(UBL, SELLER, name);
}

describe("the way a file is saved", () => {
  test.each([
    ["a byte-order mark", `\ufeff${UBL}`],
    ["UTF-16 LE", Buffer.from(`\ufeff${UBL}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\ufeff${UBL}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(UBL, "utf16le")],
    ["declared Latin-1", Buffer.from(edit(UBL, "UTF-8", "ISO-8859-1"), "latin1")],
    ["UTF-8 declared as Latin-1", edit(UBL, "UTF-8", "ISO-8859-1")],
    ["UTF-8 declared as UTF-16", edit(UBL, "UTF-8", "UTF-16")],
    ["white space around it", `\r\n  ${UBL}\r\n\x1a\0\0`],
    ["other prefixes", edit(UBL, /\bc([ab])c\b/g, "ns$1")],
    ["CDATA and a comment", withSeller("<![CDATA[Mühlenwerk]]> <!-- x -->Auental GmbH")],
    ["character references", withSeller("M&#252;hlenwerk&#x20;Auental GmbH")],
    ["a wrapped, decomposed name", withSeller("\n  Mu\u0308hlenwerk\n  Auental\u00a0GmbH\n")],
    ["control characters", withSeller("Mühlen\0werk&#0; Auen&#x1F;tal\x7f GmbH")],
  ])("makes no difference: %s", async (_, content) => {
    expect(await readInvoice(content)).toEqual(await readInvoice(UBL));
  });

  test.each([
    ["windows-1252", "\x80 \x92", "€ ’"],
    ["ISO-8859-2", "Gy\xf5r", "Győr"],
  ])("follows a declaration of %s", async (encoding, bytes, name) => {
    const { seller } = await readInvoice(Buffer.from(edit(withSeller(bytes), "UTF-8", encoding), "latin1"));
    expect(seller.name).toBe(name);
  });

  test("warns when it has to guess the code page", async () => {
    expect(await readInvoice(Buffer.from(UBL, "latin1"))).toMatchObject({
      seller: { name: SELLER },
      warnings: [expect.stringContaining("Windows-1252")],
    });
  });

  test("reads one legacy letter among UTF-8, with a warning", async () => {
    const bytes = Buffer.from(UBL);
    bytes[bytes.indexOf("Auental Mill")] = 0xc4;
    expect(await readInvoice(bytes)).toMatchObject({
      seller: { name: SELLER, aliases: ["Äuental Mill"] },
      warnings: [expect.stringContaining("damaged")],
    });
  });
});

test.each([
  ["empty", ""],
  ["empty", " \r\n"],
  ["a GIF image", "GIF89a"],
  ["holds no invoice", '<InvoiceData xmlns="http://schemas.nav.gov.hu/OSA/3.0/data"/>'],
  ["a ZIP archive", "PK\x03\x04\x14\0"],
  ["a CSV table", "Name;Street;Town\nMill;Lane 2;Auental\n"],
  ["an OFX", '<?xml version="1.0"?><?OFX OFXHEADER="200"?><OFX><CODE>0</OFX>'],
  ["an MT940", ":20:START\r\n:25:1234\r\n"],
  ["a web page", "<!DOCTYPE html><p>Please sign in<br>"],
  ["a Hungarian NAV", '<InvoiceData xmlns="http://schemas.nav.gov.hu/OSA/2.0/data"/>'],
  ["a CAMT.054", "<Document><BkToCstmrDbtCdtNtfctn/></Document>"],
  ["no document inside", "<StandardBusinessDocument/>"],
  ["not recognised", "Dear accountant"],
  ["damaged on line 3", "\n<a>\n</b></a>"],
  ['"&" is not written', withSeller("Mill & Sons")],
  ['"&" is not written', withSeller("Mill & Sons; Ltd")],
  ["second XML document", UBL + UBL],
  ["nested too deeply", "<a>".repeat(101) + "</a>".repeat(101)],
  ["never expanded", '<!DOCTYPE a [<!ENTITY name "Mill">]><a>&name;</a>'],
  ["never expanded", '<!DOCTYPE a [<!ENTITY name SYSTEM "name.txt">]><a>&name;</a>'],
])("refuses with a cause: %s", async (cause, content) => {
  expect(await refusalOf(content)).toContain(cause);
});

test("names a file as cut off, wherever the cut falls", async () => {
  const bytes = Buffer.from(UBL.trim());
  for (let length = 2; length < bytes.length; length += 7) {
    expect(await refusalOf(bytes.subarray(0, length))).toContain("cut off");
  }
});

test("cuts a long name between characters", async () => {
  const start = "x".repeat(MAX_NAME_CHARS - 1);
  expect((await readInvoice(withSeller(`${start}🥨 and more`))).seller.name).toBe(start);
});

test("a flood of warnings does not hide that the sums differ", async () => {
  const line = "<cac:InvoiceLine><cbc:LineExtensionAmount>1.001</cbc:LineExtensionAmount></cac:InvoiceLine>";
  const { warnings } = await readInvoice(edit(UBL, "</Invoice>", `${line.repeat(60)}$&`));
  expect(warnings).toHaveLength(MAX_WARNINGS);
  expect(warnings[0]).toContain("a difference of 60.00 EUR");
  expect(warnings.at(-1)).toBe("There are 12 more warnings.");
});

test("a file that is too large to upload is too large to read", async () => {
  expect(await refusalOf(new Uint8Array(MAX_FILE_BYTES))).not.toContain("larger than");
  expect(await refusalOf(new Uint8Array(MAX_FILE_BYTES + 1))).toBe(
    "The file is larger than 50 MB, the most that can be read.",
  );
});
