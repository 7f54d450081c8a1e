import { beforeAll, expect, test } from "vitest";
import { COMMANDS } from "#shared/commands/registry.ts";
import { GENERATORS, keyOfCommand } from "./generators/index.ts";
import { EVENTS, type Report, summaryOf } from "./report.ts";
import { simulate } from "./simulate.ts";

const LEAST_SEEDS = 3;
/** A new generator changes what every seed does, so seeds are added until all has happened, up to this many. */
const MOST_SEEDS = 12;
const MS_PER_SEED = 90_000;
const REGISTERED = COMMANDS.map(keyOfCommand).sort();
const reports = new Map<number, Report>();

const idleCommands = () => REGISTERED.filter((key) => ![...reports.values()].some((each) => each.tookEffect.has(key)));
const unseenEvents = () => EVENTS.filter((event) => ![...reports.values()].some((each) => each.events.has(event)));

beforeAll(async () => {
  for (let seed = 1; seed <= MOST_SEEDS; seed++) {
    reports.set(seed, await simulate(seed));
    if (seed >= LEAST_SEEDS && idleCommands().length + unseenEvents().length === 0) break;
  }
}, MOST_SEEDS * MS_PER_SEED);

test("no seed loses anything, leaks anything or ends in disagreement", () => {
  expect([...reports].flatMap(([seed, { findings }]) => findings.map((each) => ({ seed, ...each })))).toEqual([]);
});

test("every registered command has one generator", () => {
  expect(GENERATORS.map(({ command }) => keyOfCommand(command)).sort()).toEqual(REGISTERED);
});

test("every registered command took effect", () => {
  expect(idleCommands()).toEqual([]);
});

test("every kind of fault and outcome occurred", () => {
  expect(unseenEvents()).toEqual([]);
});

test("the summary counts commands and findings", () => {
  expect(summaryOf([...reports.values()])).toMatch(
    /^\d+ seeds, [1-9]\d+ commands, [1-9]\d* refused, 0 lost, 0 leaked, 0 diverged$/,
  );
});

test("a seed replays every message to the byte, ids included", async () => {
  expect((await simulate(1)).digest).toBe(reports.get(1)?.digest);
  expect(new Set([...reports.values()].map((report) => report.digest)).size).toBe(reports.size);
});
