import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const BIN = fileURLToPath(new URL("../../../dist/server/counterfoil.js", import.meta.url));
const FIXTURES = fileURLToPath(new URL("../../fixtures", import.meta.url));

function read(...files: string[]): { status: number | null; stderr: string; lines: unknown[] } {
  const run = spawnSync(process.execPath, [BIN, "read", ...files], { cwd: FIXTURES, encoding: "utf8" });
  const lines = run.stdout.split("\n").flatMap((line): unknown[] => (line ? [JSON.parse(line)] : []));
  return { status: run.status, stderr: run.stderr, lines };
}

test("prints an invoice with its item lines only", () => {
  expect(read("cii-invoice.xml")).toEqual({
    status: 0,
    stderr: "",
    lines: [
      {
        file: "cii-invoice.xml",
        kind: "invoice",
        number: "OT-7731",
        issueDate: "2026-03-10",
        currency: "EUR",
        seller: "Ofentechnik Rößler KG",
        total: "284.29",
        creditNote: false,
        lines: [
          { description: "Deck oven service", quantity: "2.5", net: "210.00", taxRate: "19", tax: "39.90" },
          { description: "Door gasket", quantity: "1", net: "38.90", taxRate: "19", tax: "7.39" },
        ],
        warnings: [],
      },
    ],
  });
});

test("prints a statement's transactions", () => {
  const fee = {
    date: "2026-03-31",
    amount: "-12.90",
    currency: "EUR",
    counterparty: null,
    description: "Account fee March",
  };
  expect(read("camt053.xml").lines).toEqual([
    { file: "camt053.xml", kind: "statement", transactions: expect.arrayContaining([fee]), warnings: [] },
  ]);
});

test("reports each file that fails, reads the others, and exits with 1", () => {
  expect(read("absent.xml", ".", "../../package.json", "ubl-invoice.xml")).toEqual({
    status: 1,
    stderr: "3 of 4 files could not be read.\n",
    lines: [
      { file: "absent.xml", error: "There is no such file." },
      { file: ".", error: expect.stringContaining("folder") },
      { file: "../../package.json", error: expect.stringContaining("a JSON file") },
      expect.objectContaining({ file: "ubl-invoice.xml", total: "607.80" }),
    ],
  });
});

test("asks for a file when given none", () => {
  expect(read()).toEqual({ status: 1, stderr: expect.stringContaining("missing required argument"), lines: [] });
});
