import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { starterCategories } from "#shared/categories/starter-set.ts";
import { type Example, Learner } from "#shared/suggestions/learner/learner.ts";
import { VOCABULARY } from "#shared/suggestions/learner/vocabulary.ts";

const STARTERS = starterCategories().map(({ name, direction }) => ({ category: name, name, direction }));
const OFFICE = "Office supplies";
const EQUIPMENT = "Equipment";

function day(number: number) {
  return new Date(Date.UTC(2025, 0, 1 + number)).toISOString().slice(0, 10);
}

function line(changes: Partial<Example> = {}): Example {
  return { date: day(400), partner: "Nordwind", description: "Item A", amount: 4200, category: OFFICE, ...changes };
}

function repeated(count: number, changes: Partial<Example> = {}) {
  return Array.from({ length: count }, (_, index) => line({ date: day(index), amount: 4000 + index, ...changes }));
}

function trained(examples: Example[]) {
  const learner = new Learner();
  for (const [index, example] of examples.entries()) learner.set(`line ${index}`, example);
  return learner;
}

describe("without history", () => {
  test("has words for every starter category", () => {
    expect(Object.keys(VOCABULARY).sort()).toEqual(STARTERS.map(({ name }) => name).sort());
  });

  test.each([
    ["Train tickets to Leeds", 100, "Travel"],
    ["Büromiete März", 100, "Rent"],
    ["Betriebshaftpflichtversicherung", 100, "Insurance"],
    ["Facture d'électricité", 100, "Utilities"],
    ["Schoonmaakkosten april", 100, "Cleaning and waste"],
    ["Gasolina 95", 100, "Vehicles and fuel"],
    ["Könyvelési díj", 100, "Legal and accounting"],
    ["Workshop", 100, "Training"],
    ["Workshop", -100, "Sales of services"],
  ])("guesses modestly from %s (%i)", (description, amount, category) => {
    const suggestion = new Learner().suggest(line({ description, amount }), STARTERS);
    expect(suggestion?.category).toBe(category);
    expect(suggestion?.confidence).toBeLessThanOrEqual(0.6);
    expect(new Set([category, ...(suggestion?.alternatives ?? [])]).size).toBe(3);
  });

  test("knows any category by its own name", () => {
    const options = [...STARTERS, { category: "bees", name: "Beehives and honey" }];
    expect(new Learner().suggest(line({ description: "Two Beehive lids" }), options)).toMatchObject({
      category: "bees",
      reason: `"Beehive" matches this category's name`,
    });
  });

  test("says nothing without evidence", () => {
    expect(new Learner().suggest(line(), STARTERS)).toBeNull();
    expect(trained(repeated(3)).suggest(line({ partner: "Quill", description: "" }), STARTERS)).toBeNull();
  });
});

describe("with history", () => {
  test("is confident of a habit, and counts it truly", () => {
    const history = repeated(40).with(33, line({ date: day(33), amount: 90_000, category: EQUIPMENT }));
    const suggestion = trained(history).suggest(line({ date: day(41) }), STARTERS);
    expect(suggestion).toMatchObject({ category: OFFICE, reason: "11 of the last 12 from this supplier" });
    expect(suggestion?.confidence).toBeGreaterThanOrEqual(0.9);
    expect(suggestion?.alternatives[0]).toBe(EQUIPMENT);
  });

  test("is not yet confident after one line, but prefers it to the vocabulary", () => {
    const income = { amount: -5000, description: "Consulting", category: "Other income" };
    const suggestion = trained(repeated(1, income)).suggest(line(income), STARTERS);
    expect(suggestion).toMatchObject({ category: "Other income", reason: "The last line from this customer" });
    expect(suggestion?.confidence).toBeLessThan(0.9);
  });

  test("tells one partner's lines apart by wording and by amount", () => {
    const learner = trained([
      ...repeated(20),
      ...repeated(8, { amount: 150_000, category: EQUIPMENT }),
      ...repeated(8, { description: "Zone surcharge", category: "Travel" }),
    ]);
    const lines = [line(), line({ amount: 140_000 }), line({ description: "Surcharge 7" })];
    expect(lines.map((next) => learner.suggest(next, STARTERS)?.category)).toEqual([OFFICE, EQUIPMENT, "Travel"]);
  });

  test("recognises a partner inside a bank's wording", () => {
    const learner = trained([...repeated(5), ...repeated(9, { partner: "Other", category: "Rent" })]);
    expect(learner.suggest(line({ partner: "", description: "POS 4411 NORDWIND" }), STARTERS)?.category).toBe(OFFICE);
  });

  test("offers only the options, and forgets what is deleted", () => {
    const learner = trained(repeated(1));
    expect(learner.suggest(line(), [{ category: "Rent", name: "Rent" }])).toBeNull();
    learner.delete("line 0");
    expect(learner.suggest(line(), STARTERS)).toBeNull();
  });
});

describe("a correction", () => {
  test.each([
    ["as the newest line", { date: day(300) }],
    ["with new wording", { date: day(300), description: "Gadget" }],
    ["marked, on the day of the newest line", { date: day(199), corrected: true }],
    ["marked, of an old line", { date: day(20), corrected: true }],
  ])("wins against 200 lines %s", (_, changes) => {
    const learner = trained(repeated(200));
    expect(learner.suggest(line(), STARTERS)?.category).toBe(OFFICE);
    learner.set("line 20", line({ ...changes, category: EQUIPMENT }));
    const suggestion = learner.suggest(line({ ...changes, date: day(400) }), STARTERS);
    expect(suggestion?.category).toBe(EQUIPMENT);
    expect(suggestion?.alternatives[0]).toBe(OFFICE);
  });

  test("holds while it is confirmed, and ends when it is overruled", () => {
    const learner = trained(repeated(200));
    for (const number of [300, 301, 302]) {
      learner.set(`new ${number}`, line({ date: day(number), category: EQUIPMENT }));
      expect(learner.suggest(line(), STARTERS)?.category).toBe(EQUIPMENT);
    }
    learner.set("back", line({ date: day(303), corrected: true }));
    expect(learner.suggest(line(), STARTERS)?.category).toBe(OFFICE);
  });

  test("leaves lines of a quite different amount alone", () => {
    const laptop = line({ date: day(60), amount: 150_000, category: EQUIPMENT, corrected: true });
    expect(trained([...repeated(50), laptop]).suggest(line(), STARTERS)?.category).toBe(OFFICE);
  });
});

test("the answer depends on the examples, not on how they arrived", () => {
  const example = fc.record({
    date: fc.option(fc.nat(20).map(day)),
    partner: fc.constantFrom("", "Nordwind", "Nordwind Ltd", "Quill"),
    description: fc.constantFrom("", "paper", "paper and ink", "rent 7"),
    amount: fc.constantFrom(-500, 0, 500, 1999, 90_000),
    category: fc.constantFrom(OFFICE, EQUIPMENT, "Rent"),
    corrected: fc.boolean(),
  });
  const history = fc.array(example, { minLength: 5, maxLength: 40 });
  fc.assert(
    fc.property(history, history, example, (examples, replaced, next) => {
      const roundabout = trained(replaced);
      for (let index = examples.length; index < replaced.length; index++) roundabout.delete(`line ${index}`);
      for (const [index, kept] of [...examples.entries()].reverse()) roundabout.set(`line ${index}`, kept);
      expect(roundabout.suggest(next, STARTERS)).toEqual(trained(examples).suggest(next, STARTERS));
    }),
    { numRuns: 40 },
  );
});
