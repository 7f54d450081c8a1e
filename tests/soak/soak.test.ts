import { cpSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ServerProcess } from "#tests/browser/support/server-process.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { compareSequences } from "./actors/actor.ts";
import { setUpLinkIn } from "./found-firm.ts";
import { Load } from "./load.ts";
import { soak } from "./soak.ts";

test("a server that is killed under load loses and doubles nothing that it acknowledged", async () => {
  const { problems, killsDuring, acknowledged } = await soak(temporaryFolder(), 3);
  expect(problems).toEqual([]);
  for (const kind of ["commands", "files", "notes"]) {
    expect(killsDuring[kind], kind).toBeGreaterThan(0);
    expect(acknowledged[kind], kind).toBeGreaterThanOrEqual(3);
  }
});

test("the check notices a server that has forgotten what it acknowledged", async () => {
  const [folder, earlier] = [temporaryFolder(), temporaryFolder()];
  const server = new ServerProcess("serve", folder);
  onTestFinished(() => server.kill());
  await server.start();
  const load = await Load.start([`http://127.0.0.1:${server.port}`], setUpLinkIn(server.output));
  onTestFinished(() => load.end());
  await server.kill();
  cpSync(folder, earlier, { recursive: true });
  await server.start();
  // The first may have been stored before the copy was made.
  await load.progress();
  await load.progress();
  await load.settle();
  await server.kill();
  rmSync(folder, { recursive: true });
  cpSync(earlier, folder, { recursive: true });
  await server.start();

  const problems = (await load.finish()).join("\n");
  for (const what of ["The command", "File", "The note edit"]) expect(problems).toMatch(RegExp(`${what} \\S+ is lost`));
});

test("the check tells what is doubled, unasked for or out of order", () => {
  const compare = (found) => compareSequences("Edit", ["a", "b"], [...found]);
  expect(["ab", "abb", "abc", "ba"].map(compare)).toEqual([
    [],
    ["Edit b is doubled"],
    ["Edit c was never sent"],
    ["Edits are out of order"],
  ]);
});
