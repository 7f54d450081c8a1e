import { expect, test } from "vitest";
import { narrowed } from "#client/palette/narrow.ts";

const groups = [
  { heading: "On this page", entries: [{ label: "Search invoices" }, { label: "Current account" }] },
  { heading: "Go to", entries: [{ label: "Invoices to check" }, { label: "Invoices" }, { label: "Tax", hint: "vat" }] },
  { heading: "Workspaces", entries: [{ label: "Café Müller-Lüdenscheid" }] },
];
const labelsFor = (text) => narrowed(groups, text).flatMap(({ entries }) => entries.map(({ label }) => label));

test.each([
  ["invoices", ["Invoices", "Invoices to check", "Search invoices"]],
  ["check inv", ["Invoices to check"]],
  ["VAT", ["Tax"]],
  ["luden cafe", ["Café Müller-Lüdenscheid"]],
  ["rent", []],
  ["-", []],
  ["%", []],
])("“%s” finds %j", (text, labels) => {
  expect(labelsFor(text)).toEqual(labels);
});

test("with nothing typed, all is listed as it was", () => {
  expect(labelsFor("")).toEqual(groups.flatMap(({ entries }) => entries.map(({ label }) => label)));
});
