import { describe, expect, test } from "vitest";
import { readAmounts } from "#shared/readers/tables/amounts.ts";
import { readDates } from "#shared/readers/tables/dates.ts";

function cells(...texts: string[]) {
  return texts.map((text, index) => ({ line: index + 2, text }));
}

describe("amounts", () => {
  test.each([
    ["-1,234.50", "-1234.5"],
    ["1.234,50-", "-1234.5"],
    ["(€1 234,50)", "-1234.5"],
    ["$ (1,234.50)", "-1234.5"],
    ["-$12.00", "-12"],
    ["−1\u202f234,5 €", "-1234.5"],
    ["CHF 1’234.50", "1234.5"],
    ["1 234 567 Ft", "1234567"],
    ["12,34,567.80", "1234567.8"],
    ["EUR-7,5", "-7.5"],
    ["12,-", "12"],
    ["0,125", "0.125"],
    ["+.5", "0.5"],
    ["90071992547409.93", "90071992547409.93"],
  ])("reads %s", (text, value) => {
    expect(readAmounts(cells(text))).toEqual({ values: [value], unreadable: [], ambiguity: null });
  });

  test.each(["n/a", "-", ".", "12 CR", "1.5k", "1,23,4", "12 34", "-5-", "(-5)", "1e5", "1€2"])(
    "refuses %s",
    (text) => {
      expect(readAmounts(cells(text))).toMatchObject({ values: [null], unreadable: [{ line: 2, text }] });
    },
  );

  test("takes the convention from the whole column", () => {
    expect(readAmounts(cells("3.000", "", "7,25")).values).toEqual(["3000", null, "7.25"]);
    expect(readAmounts(cells("3.000", "7.25")).values).toEqual(["3", "7.25"]);
    expect(readAmounts(cells("1.50", "2.50", "3,50")).unreadable).toEqual([{ line: 4, text: "3,50" }]);
  });

  test("reports a column that fits both conventions, unless one is stated", () => {
    expect(readAmounts(cells("12", "3.000")).ambiguity).toMatchObject({ chosen: "3000", other: "3" });
    expect(readAmounts(cells("3.000"), ".")).toMatchObject({ values: ["3"], ambiguity: null });
  });
});

describe("dates", () => {
  test.each([
    "2025-03-14",
    "2025-03-14T23:30:00-05:00",
    "2025-03-14+01:00",
    "2025/3/14",
    "2025. 03. 14.",
    "20250314",
    "45730",
    "14.3.2025 08:15",
    "14/03/2025",
    "3/14/25 1:05 PM",
    "14-Mar-25",
    "March 14th, 2025",
    "Fri, 14 Mar 2025 10:00:00 GMT",
    "14. März 2025",
    "14 de marzo de 2025",
    "14 mrt 2025",
    "2025. március 14.",
  ])("reads %s", (text) => {
    expect(readDates(cells(text))).toEqual({ values: ["2025-03-14"], unreadable: [], ambiguity: null });
  });

  test.each(["2025-02-30", "soon", "March 2025", "13/13/2025", "1/2/345"])("refuses %s", (text) => {
    expect(readDates(cells(text))).toMatchObject({ values: [null], unreadable: [{ text }] });
  });

  test("takes the order from the whole column", () => {
    expect(readDates(cells("01/02/2025", "13/02/2025")).values[0]).toBe("2025-02-01");
    expect(readDates(cells("01/02/2025", "02/13/2025")).values[0]).toBe("2025-01-02");
    expect(readDates(cells("01/02/25", "13/02/25"))).toMatchObject({
      values: ["2025-02-01", "2025-02-13"],
      ambiguity: null,
    });
    expect(readDates(cells("25-02-01", "25-02-13", "25-02-27")).values[0]).toBe("2025-02-01");
  });

  test("reports ambiguity only where the order changes a date", () => {
    const doubtful = cells("02/01/2025", "02/09/2025");
    expect(readDates(doubtful).ambiguity).toMatchObject({ chosen: "2025-02-01", other: "2025-01-02" });
    expect(readDates(doubtful, "dmy")).toMatchObject({ values: ["2025-01-02", "2025-09-02"], ambiguity: null });
    expect(readDates(cells("05/05/2025")).ambiguity).toBeNull();
    expect(readDates(cells("01.02.2025")).ambiguity).toBeNull();
  });
});
