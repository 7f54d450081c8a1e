import { expect, test } from "vitest";
import { mediaKindOf } from "#shared/files/media-kind.ts";

const bytes = (text) => Buffer.from(text, "latin1");

test.each([
  ["pdf", bytes("%PDF-1.7\n")],
  ["pdf", bytes("<br />Notice: undefined index\n%PDF-1.4\n")],
  ["jpeg", bytes("\xff\xd8\xff\xe1")],
  ["png", bytes("\x89PNG\r\n\x1a\n")],
  ["webp", bytes("RIFF\0\0\0\0WEBPVP8 ")],
  ["heic", bytes("\0\0\0\x18ftypheic\0\0\0\0mif1heic")],
  ["heic", bytes("\0\0\0\x18ftypmif1\0\0\0\0mif1heix")],
  ["zip", bytes("PK\x03\x04%PDF-1.7")],
  ["xml", Buffer.from("\ufeff\n<Invoice/>")],
  ["xml", Buffer.from("\ufeff<?xml version='1.0'?><Invoice/>", "utf16le")],
  [null, bytes("\0\0\0\x18ftypavif\0\0\0\0mif1miafheic")],
  [null, bytes("RIFF\0\0\0\0WAVEfmt ")],
  [null, bytes("<!DOCTYPE html><p>Sign in")],
  [null, bytes("")],
])("case %# is %s", (kind, content) => {
  expect(mediaKindOf(content)).toBe(kind);
});
