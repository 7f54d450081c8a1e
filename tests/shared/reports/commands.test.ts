import { expect, test } from "vitest";
import { starterCashCategories } from "#shared/bank/starter-set.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { starterCategories } from "#shared/categories/starter-set.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { addReportLine, assignCategory, createReport, editReportLines, editReports } from "#shared/reports/commands.ts";
import { duplicateOf } from "#shared/reports/duplicate.ts";
import { withNames } from "#shared/reports/expression.ts";
import { editsToMove, inOrder } from "#shared/reports/order.ts";
import { starterReports } from "#shared/reports/starter-set.ts";
import { reportAssignments, reportLines, reports } from "#shared/reports/tables.ts";
import { newId } from "#shared/values/id.ts";
import { openBooks } from "#tests/support/books.ts";
import { category, categoryId } from "#tests/support/examples.ts";

/** `a` and `b` are the two lines as everyone saw them before going offline. */
async function openReport() {
  const books = await openBooks();
  const reportId = newId();
  const line = (name) => ({ id: newId(), name, expression: null, format: "amount" as const, categoryIds: [] });
  for (const name of ["Rent", "Fuel"]) await books.run("accountant", createCategory, category(name));
  await books.run("clientMember", createReport, {
    id: reportId,
    name: "Costs",
    kind: "invoice",
    lines: [line("A"), line("B")],
  });
  const linesNow = async (id = reportId) =>
    inOrder((await books.all(reportLines)).filter((each) => each.reportId === id));
  const [a, b] = await linesNow();
  return {
    ...books,
    reportId,
    a,
    b,
    linesNow,
    add: (by, name) => books.run(by, addReportLine, { ...line(name), reportId, position: 2 ** 30 }),
    edit: (by, seen, field, value) => books.run(by, editReportLines, { edits: [editOf(seen, field, value)] }),
    assign: (by, name, { id }) =>
      books.run(by, assignCategory, { reportId, categoryId: categoryId(name), saw: null, lineId: id }),
  };
}

test("two people's offline changes to one report are all kept", async () => {
  const { a, b, add, edit, assign, linesNow, all, run } = await openReport();
  const problems = [
    await edit("accountant", a, "name", "Premises"),
    await assign("accountant", "Rent", a),
    await add("accountant", "C"),
    await edit("clientOwner", b, "expression", `[${a.id}] * 2`),
    await assign("clientOwner", "Fuel", a),
    await add("clientOwner", "D"),
    await run("clientOwner", editReportLines, { edits: editsToMove([a, b], b, 0) }),
  ];
  expect(problems.flat()).toEqual([]);
  const lines = await linesNow();
  expect(lines.map(({ name }) => name)).toEqual([
    "B",
    "Premises",
    expect.stringMatching(/C|D/),
    expect.stringMatching(/C|D/),
  ]);
  expect(withNames(lines[0].expression, lines)).toBe("[Premises] * 2");
  expect((await all(reportAssignments)).map(({ lineId }) => lineId)).toEqual([a.id, a.id]);
});

test("a cycle that two people make between them is refused, naming the lines", async () => {
  const { a, b, edit, get } = await openReport();
  await edit("accountant", a, "expression", `[${b.id}]`);
  const [problem] = await edit("clientOwner", b, "expression", `[${a.id}] + 1`);
  expect(problem.reason).toMatch(/“A” → “B” → “A”|“B” → “A” → “B”/);
  expect(problem.entered).toContain("[A] + 1");
  expect((await get(reportLines, b.id)).expression).toBeNull();
});

test("a line that is used cannot be deleted, and a faulty expression is not stored", async () => {
  const { a, b, edit } = await openReport();
  await edit("accountant", a, "expression", `[${b.id}]`);
  expect(await edit("clientOwner", b, "removed", true)).toMatchObject([{ reason: expect.stringMatching(/“A”.*“B”/) }]);
  for (const faulty of ["1 +", `[${newId()}]`]) {
    expect(await edit("accountant", b, "expression", faulty)).toMatchObject([{ code: "refused" }]);
  }
});

test("one category put in two lines is a conflict that its author can settle", async () => {
  const { a, b, assign, run, all } = await openReport();
  await assign("accountant", "Rent", a);
  const [problem] = await assign("clientOwner", "Rent", b);
  expect(problem).toMatchObject({ code: "conflict", reason: expect.stringContaining("“Rent” in the line “A”") });
  expect(await run("clientOwner", assignCategory, problem.useMine)).toEqual([]);
  expect(await all(reportAssignments)).toMatchObject([{ lineId: b.id }]);
});

test("work on a deleted report goes back to its author", async () => {
  const { reportId, add, run, get } = await openReport();
  await run("accountant", editReports, { edits: [editOf(await get(reports, reportId), "removed", true)] });
  expect(await add("clientOwner", "C")).toMatchObject([{ reason: "The report “Costs” has been deleted." }]);
});

test("a duplicate refers to its own lines", async () => {
  const { reportId, a, b, edit, assign, run, get, all, linesNow } = await openReport();
  await edit("accountant", b, "expression", `[${a.id}]`);
  await assign("accountant", "Rent", a);
  const layout = {
    report: await get(reports, reportId),
    lines: await linesNow(),
    assignments: await all(reportAssignments),
  };
  const copy = duplicateOf(layout, newId());
  expect(await run("clientOwner", createReport, copy)).toEqual([]);
  const [first, second] = await linesNow(copy.id);
  expect(second.expression).toBe(`[${first.id}]`);
  expect((await all(reportAssignments)).map(({ lineId }) => lineId).sort()).toEqual([a.id, first.id].sort());
});

test("the starter reports hold every starter category once", () => {
  const held = starterReports().map(({ lines }) => lines.flatMap((line) => line.categoryIds).sort());
  expect(held).toEqual([starterCategories(), starterCashCategories()].map((set) => set.map(({ id }) => id).sort()));
});
