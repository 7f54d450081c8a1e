import fc from "fast-check";
import { expect, test } from "vitest";
import { addDays, dateSchema } from "#shared/values/date.ts";
import { dateLanguageOf } from "#shared/values/date-language.ts";
import { typedDate } from "#shared/values/typed-date.ts";

const today = "2026-12-20";
const LOCALES =
  "en-US en-GB en-CA en-IN de-DE de-AT fr-FR es-ES it-IT pt-BR nl-NL sv-SE da-DK fi-FI pl-PL cs-CZ hu-HU ro-RO el-GR tr-TR ru-RU uk-UA ja-JP zh-CN ko-KR ar-EG hi-IN".split(
    " ",
  );
const languages = Object.fromEntries(LOCALES.map((locale) => [locale, dateLanguageOf(locale)]));
const read = (text, locale = "en-GB") => typedDate(text, { language: languages[locale], today });

test.each([
  ...["3.4.26", "03/04/2026", "2026-04-03", "2026. 04. 03.", "3 Apr", "April 3rd 2026", "3rd of april", "030426"],
  ...["03042026", "20260403", "0304", "3.4.", "3apr26", "Fri, 3 Apr '26", "3 de abril de 2026", "\u200e٣/٤/٢٠٢٦"],
])("“%s” is 3 April 2026 in Britain", (text) => expect(read(text)).toBe("2026-04-03"));

test.each([
  ["03/04/2026", "en-US", "2026-03-04"],
  ["030426", "en-US", "2026-03-04"],
  ["13/04/2026", "en-US", "2026-04-13"],
  ["04/13/2026", "de-DE", "2026-04-13"],
  ["20122026", "de-DE", "2026-12-20"],
  ["26.4.3", "hu-HU", "2026-04-03"],
  ["26 ápr 3", "hu-HU", "2026-04-03"],
  ["Apr 3 26", "hu-HU", "2026-04-03"],
  ["3. März", "en-US", "2026-03-03"],
  ["1.1.99", "de-DE", "1999-01-01"],
  ["29.2.28", "de-DE", "2028-02-29"],
  ["5", "en-US", "2026-12-05"],
  ["Today", "de-DE", "2026-12-20"],
  ["gestern", "de-DE", "2026-12-19"],
  ["aujourd'hui", "fr-FR", "2026-12-20"],
  ["+30", "en-US", "2027-01-19"],
  ["-2w", "en-US", "2026-12-06"],
])("“%s” in %s is %s", (text, locale, date) => expect(read(text, locale)).toBe(date));

test("days are counted from another date where one is given", () => {
  expect(typedDate("+30", { language: languages["en-GB"], today, countFrom: "2026-04-03" })).toBe("2026-05-03");
});

test.each([
  ["31.4.26", "April 2026 has only 30 days."],
  ["29 Feb 2026", "February 2026 has only 28 days."],
  ["13/13/2026", "There is no month 13."],
  ["2026-13-01", "There is no month 13."],
  ["0.4.26", "There is no day 0."],
  ["3.4.202", "The year must be between"],
  ["April 2026", "needs a day"],
  ...["", "soon", "3 Apr May", "1.2.3.4", "+1000", "3:4"].map((text) => [text, "is not a date"]),
])("“%s” is refused: %s", (text, words) => expect(() => read(text)).toThrow(words));

test.each(LOCALES)("a date is read back as %s writes it", (locale) => {
  const formats = ["short", "medium", "long"].map(
    (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: "UTC" }),
  );
  const property = fc.property(fc.integer({ min: -9000, max: 5000 }), fc.constantFrom(...formats), (days, format) => {
    const date = addDays(today, days);
    expect(read(format.format(new Date(date)), locale)).toBe(date);
  });
  fc.assert(property, { seed: 1582, numRuns: 150 });
});

test("whatever is typed gives a real date or a sentence", () => {
  const pieces = fc.oneof(fc.nat(3000).map(String), fc.nat(32).map(String), fc.constantFrom(..."./- +w", "Feb"));
  const property = fc.property(fc.array(pieces, { maxLength: 6 }), (typed) => {
    let date;
    try {
      date = read(typed.join(""));
    } catch (error) {
      return error.name === "Error" && error.message.endsWith(".");
    }
    return dateSchema.safeParse(date).success;
  });
  fc.assert(property, { seed: 1582, numRuns: 3000 });
});
