import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BankStatement, documentKindOf, MaybeStatement } from "#client/files/document-kind.ts";

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");
const kindOf = (content, encoding = "latin1") => documentKindOf(new Blob([Buffer.from(content, encoding)]));

test("a document is known by its content", async () => {
  expect(await kindOf("%PDF-1.7")).toBe("pdf");
  expect(await kindOf("\xff\xd8\xff\xe0")).toBe("jpeg");
  expect(await kindOf(fixture("ubl-invoice.xml"), "utf8")).toBe("xml");
});

test("a bank statement is kept out, even if it is cut off or in UTF-16", async () => {
  const statement = fixture("camt053.xml");
  await expect(kindOf(statement.slice(0, 600), "utf8")).rejects.toBeInstanceOf(BankStatement);
  await expect(kindOf(statement, "utf16le")).rejects.toBeInstanceOf(BankStatement);
  await expect(kindOf("<a:Document><a:BkToCstmrAcctRpt>")).rejects.toBeInstanceOf(BankStatement);
});

test.each([
  ["GIF89a", "a GIF image"],
  ["\0\0\0\x14ftypqt  \0\0\0\0", "a video"],
  ["Rar!\x1a\x07", "a RAR archive"],
  ["PK\x03\x04", "inside an archive"],
  ['<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>', "an SVG drawing"],
  ["<!doctype html><p>Hello", "a web page"],
  ["a;b;c\n1;2;3\n", "a CSV table"],
])("%j is refused as %s", async (content, what) => {
  await expect(kindOf(content)).rejects.toThrow(what);
});

test("a CSV table may be a statement, so that its sender is told where those go", async () => {
  await expect(kindOf("a;b;c\n1;2;3\n")).rejects.toThrow(MaybeStatement);
});
