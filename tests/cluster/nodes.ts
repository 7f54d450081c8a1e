import { onTestFinished } from "vitest";
import { Firm, startFirm } from "#tests/support/firm.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

/** Another server on the same database and bucket, which knows the same people. */
export async function nodeBeside(first: Firm, settings = {}): Promise<Firm> {
  const node = new Firm({ ...first.settings, dataFolder: temporaryFolder(), ...settings });
  Object.assign(node, { id: first.id, workspaceId: first.workspaceId });
  Object.assign(node.people, first.people);
  await node.start();
  onTestFinished(() => node.stop());
  return node;
}

export async function twoNodes(settings = {}): Promise<[Firm, Firm]> {
  const first = await startFirm(settings);
  return [first, await nodeBeside(first)];
}
