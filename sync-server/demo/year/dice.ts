import * as prng from "lib0/prng";
import { percentOf } from "#shared/money/decimal.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import { deriveId } from "#shared/values/id.ts";
import type { Range } from "../clients/client.ts";
import { monthNumberOf } from "./calendar.ts";

export interface Dice {
  between(range: Range): number;
  chance(percent: number): boolean;
  digits(count: number): string;
}

/** The same subject gives the same throws, so adding to one part of the demo leaves the others as they were. */
export function diceFor(...subject: readonly string[]): Dice {
  const generator = prng.create(Number.parseInt(deriveId(...subject).slice(0, 8), 16));
  const between = ([least, most]: Range): number => prng.int53(generator, least, most);
  return {
    between,
    chance: (percent) => between([1, 100]) <= percent,
    digits: (count) => Array.from({ length: count }, (_, place) => between([place === 0 ? 1 : 0, 9])).join(""),
  };
}

export function inSeason(usual: number, season: readonly number[] | undefined, date: BusinessDate): number {
  return percentOf(usual, String(season?.[monthNumberOf(date) - 1] ?? 100));
}
