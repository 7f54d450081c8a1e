import { beforeAll, expect, test } from "vitest";
import { COMMANDS } from "#shared/commands/registry.ts";
import { GENERATORS, keyOfCommand } from "./generators/index.ts";
import { EVENTS, type Report, summaryOf } from "./report.ts";
import { simulate } from "./simulate.ts";

const SEEDS = [1, 2, 3, 4];
const REGISTERED = COMMANDS.map(keyOfCommand).sort();
const reports = new Map<number, Report>();

beforeAll(async () => {
  for (const seed of SEEDS) reports.set(seed, await simulate(seed));
});

test.each(SEEDS)("seed %i loses nothing, leaks nothing and ends in agreement", (seed) => {
  expect(reports.get(seed)?.findings).toEqual([]);
});

test("every registered command has one generator", () => {
  expect(GENERATORS.map(({ command }) => keyOfCommand(command)).sort()).toEqual(REGISTERED);
});

test("every registered command took effect", () => {
  const tookEffect = new Set([...reports.values()].flatMap((report) => [...report.tookEffect]));
  expect([...tookEffect].sort()).toEqual(REGISTERED);
});

test("every kind of fault and outcome occurred", () => {
  const missing = EVENTS.filter((event) => ![...reports.values()].some((report) => report.events.has(event)));
  expect(missing).toEqual([]);
});

test("the summary counts commands and findings", () => {
  expect(summaryOf([...reports.values()])).toMatch(
    /^\d+ seeds, [1-9]\d+ commands, [1-9]\d* refused, 0 lost, 0 leaked, 0 diverged$/,
  );
});

test("a seed replays every message to the byte, ids included", async () => {
  expect((await simulate(1)).digest).toBe(reports.get(1)?.digest);
  expect(new Set([...reports.values()].map((report) => report.digest)).size).toBe(SEEDS.length);
});
