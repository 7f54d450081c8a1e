import { expect, onTestFinished, test } from "vitest";
import { ServerProcess } from "#tests/browser/support/server-process.ts";
import { setUpLinkIn } from "#tests/soak/found-firm.ts";
import { Load } from "#tests/soak/load.ts";
import { run } from "#tests/support/command-line.ts";
import { flagsFor, newStorage } from "#tests/support/storage.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

test("when one of two nodes is killed under load, its devices move over and nothing is lost", async () => {
  const storage = await newStorage();
  const flags = ["--database-url", storage.databaseUrl, "--s3-url", storage.s3Url];
  const nodes = [0, 1].map(() => new ServerProcess("serve", temporaryFolder(), { flags }));
  onTestFinished(async () => void (await Promise.all(nodes.map((node) => node.kill()))));
  await Promise.all(nodes.map((node) => node.start()));
  const urls = nodes.map(({ port }) => `http://127.0.0.1:${port}`);
  const load = await Load.start(urls, setUpLinkIn(nodes[1].output));
  onTestFinished(() => load.end());

  // After each kill, every device is with the other node, which is the next to go.
  for (const [round, kind] of ["commands", "files", "notes", "commands"].entries()) {
    const [node, url] = [nodes[round % 2], urls[round % 2]];
    await load.progress();
    await load.until(`${kind} in flight`, () => load.inFlight(round === 0 ? url : undefined)[kind] > 0);
    await node.kill();
    expect(node.errors).toEqual([]);
    await load.progress();
    await node.start();
  }

  expect(await load.finish()).toEqual([]);
  for (const failures of Object.values(load.failures)) expect(failures).toBeGreaterThan(0);
  expect(run("verify", ...flagsFor(storage))).toMatchObject({ status: 0, stderr: "" });
});
