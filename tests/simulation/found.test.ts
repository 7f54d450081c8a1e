import { expect, test } from "vitest";
import { simulate } from "./simulate.ts";

// A new step or generator changes what a seed does, so each of these also has an exact example in tests/client/sync.
test.each([
  [6, "an engine must not go on after a failed write, past the changes that it missed"],
  [5, "a demoted device must drop the bank rows, even if a tab stored the new role first"],
])("seed %i: %s", async (seed) => {
  expect((await simulate(seed)).findings).toEqual([]);
});
