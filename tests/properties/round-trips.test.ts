import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { decodeEntryName } from "#client/files/entry-name.ts";
import { amountToDecimal, MAX_AMOUNT } from "#shared/money/amount.ts";
import { typedAmount } from "#shared/money/typed.ts";
import { decodeRoomMessage, encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { decodeText } from "#shared/readers/decode-text.ts";
import { readDates } from "#shared/readers/tables/dates.ts";
import { splitRows } from "#shared/readers/tables/rows.ts";
import { parseXml } from "#shared/readers/xml/parse.ts";
import { parseExpression } from "#shared/reports/expression.ts";
import { addDays } from "#shared/values/date.ts";
import { runs } from "./garbage.ts";

const words = fc.string({
  unit: fc.oneof(
    fc.constantFrom(..."\"',;<>& \n"),
    fc.string({ unit: "grapheme-composite", minLength: 1, maxLength: 1 }),
  ),
});
const trimmed = words.map((text) => text.trim());
const name = fc.stringMatching(/^[a-wé][\w.-]{0,5}$/);
const escaped = (text) => text.replace(/[<>&"\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const { element, expression } = fc.letrec((tie) => ({
  element: fc.record({
    name,
    namespace: fc.constant(""),
    attributes: fc.dictionary(name, trimmed, { maxKeys: 2 }),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("element"), { maxLength: 3 })),
    text: trimmed,
  }),
  expression: fc.oneof(
    { maxDepth: 5 },
    fc.record({ constant: fc.nat().map(String) }),
    fc.record({ lineId: name }),
    fc.record({ operator: fc.constantFrom(..."+-*/"), left: tie("expression"), right: tie("expression") }),
  ),
}));

function xmlOf({ name, attributes, children, text }) {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  return `<${name}${pairs.join("")}>${escaped(text)}${children.map(xmlOf).join("")}</${name}>`;
}

function formulaOf({ constant, lineId, operator, left, right }) {
  return constant ?? (lineId ? `[${lineId}]` : `(${formulaOf(left)} ${operator} ${formulaOf(right)})`);
}

const roomMessage = fc.oneof(
  fc.record({ type: fc.constantFrom("stateVector", "missing", "update"), content: fc.uint8Array() }),
  fc.record({ type: fc.constant("flush"), revision: words }),
  fc.record({
    type: fc.constant("awareness"),
    entries: fc.array(
      fc.record({ clientId: fc.maxSafeNat(), clock: fc.nat(), state: fc.option(fc.record({ words })) }),
    ),
  }),
);

/** A value, the ways to write it, and how it is read back. */
const TRIPS = {
  XML: [element, [xmlOf], parseXml],
  "an expression": [expression, [formulaOf], parseExpression],
  "a room message": [roomMessage, [encodeRoomMessage], decodeRoomMessage],
  "a name in a ZIP archive": [
    words.map((text) => text.normalize()),
    [(text) => Buffer.from(text)],
    (bytes) => decodeEntryName(bytes, "ru"),
  ],
  text: [
    words.map((text) => `Date${text}`),
    ["utf8", "utf16le"].flatMap((to) => ["", "\ufeff"].map((mark) => (text) => Buffer.from(mark + text, to))),
    (bytes) => decodeText(bytes).content,
  ],
  CSV: [
    fc.array(fc.array(trimmed, { minLength: 1 }).filter((cells) => cells.some(Boolean))),
    ["\n", "\r\n"].flatMap((newline) =>
      [true, false].map((quotes) => (rows) => Papa.unparse(rows, { newline, quotes })),
    ),
    (text) => splitRows(text, ",").map((row) => row.cells),
  ],
  "a typed amount": [
    fc.integer({ min: -MAX_AMOUNT, max: MAX_AMOUNT }),
    ["en", "de", "fr", "de-CH", "en-IN", "sv"].map((locale) => {
      const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
      return (amount) => format.format(amountToDecimal(amount, "EUR"));
    }),
    (text) => typedAmount(text, "EUR"),
  ],
  "a date": [
    fc.nat(40_000).map((days) => addDays("1950-01-01", days)),
    ["en-US", "en-GB", "de", "fr", "hu", "nl", "es"].map((locale) => {
      const format = new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" });
      return (date) => format.format(new Date(date));
    }),
    (text) => readDates([{ line: 1, text }]).values[0],
  ],
};

test.each(Object.entries(TRIPS))("%s is read back as it was written", (_, [values, writers, read]) => {
  const property = fc.property(values, (value) => {
    for (const write of writers) expect(read(write(value))).toEqual(value);
  });
  fc.assert(property, runs(100));
});
