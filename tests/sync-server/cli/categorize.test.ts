import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

const BIN = fileURLToPath(new URL("../../../dist/server/counterfoil.js", import.meta.url));
const HEADER = "date,partner,description,amount";

function categorize(history: string[], lines: string[] | null) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "history.csv"), [`${HEADER},category`, ...history].join("\n"));
  if (lines) writeFileSync(join(cwd, "lines.csv"), [HEADER, ...lines].join("\n"));
  const args = [BIN, "categorize", "--history", "history.csv", "lines.csv"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { status, stderr, answers: stdout.split("\n").flatMap((line): unknown[] => (line ? [JSON.parse(line)] : [])) };
}

test("answers every row in order, and warns on standard error", () => {
  const history = ["2025-01-01,Nordwind,,10,A", "2025-01-02,Quill,,900,B", "2025-01-03,Tern,,55,C"];
  expect(categorize(history, ["2025-02-01,Quill,,lots", "2025-02-01,Xyz,,1", "2025-02-01,NORDWIND,,12"])).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^warning: lines.csv: The amount cannot be read.*line 2/),
    answers: [
      { category: "B", confidence: 0.75, alternatives: expect.arrayContaining(["A", "C"]) },
      { category: null, confidence: 0, alternatives: [] },
      { category: "A", confidence: 0.75, alternatives: expect.arrayContaining(["B", "C"]) },
    ],
  });
});

test("suggests the starter categories for an empty history", () => {
  expect(categorize([], ["2025-02-01,Tern,Diesel,60"])).toMatchObject({
    stderr: expect.stringContaining("starter categories"),
    answers: [{ category: "Vehicles and fuel" }],
  });
});

test("names the file that cannot be read, and prints no answers", () => {
  expect(categorize([], null)).toEqual({
    status: 1,
    stderr: "error: lines.csv: There is no such file.\n",
    answers: [],
  });
});
