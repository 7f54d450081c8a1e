import { expect, test } from "vitest";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { soak } from "./soak.ts";

test("a server that is killed under load loses and doubles nothing that it acknowledged", async () => {
  const { problems, killsDuring, acknowledged } = await soak(temporaryFolder(), 3);
  expect(problems).toEqual([]);
  for (const kind of ["commands", "files", "notes"]) {
    expect(killsDuring[kind], kind).toBeGreaterThan(0);
    expect(acknowledged[kind], kind).toBeGreaterThanOrEqual(6);
  }
});
