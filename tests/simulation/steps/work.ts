import { accountOf } from "#server/membership/account.ts";
import { transact } from "#server/sync/transact.ts";
import { editCategories } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import type { Command } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { recordProposals } from "#shared/suggestions/commands.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { TRACER } from "../checks/leaked.ts";
import { ACCOUNTANTS, isAmong, MEMBERS } from "../checks/rights.ts";
import type { Dice } from "../dice.ts";
import { invoiceXml, uploadOf } from "../generators/documents.ts";
import { emptyStore, type Scene } from "../generators/generator.ts";
import { GENERATORS, generatorFor } from "../generators/index.ts";
import type { Device } from "../world/device.ts";
import { isStaged } from "../world/disk.ts";
import type { Run, Step } from "./step.ts";

const FAVOURED_ROWS = 3;
const WORDS_PER_TOPIC = 5;

function sceneOf(dice: Dice, { userId }: Device, workspaceId: WorkspaceId, store: ReadStore): Scene {
  return {
    dice,
    userId,
    store,
    async pick(table, suits = () => true) {
      const rows = (await store.all(table)).filter(suits);
      return dice.pick(dice.chance(70) ? rows.slice(0, FAVOURED_ROWS) : rows);
    },
    word: (topic) =>
      topic
        ? `${TRACER}${workspaceId.slice(0, 4)}${topic}${dice.between(1, WORDS_PER_TOPIC)}`
        : `${TRACER}${dice.bytes(5).toString("hex")}`,
  };
}

async function giveCommand(run: Run, device: Device): Promise<void> {
  const { dice, workspaceIds } = run;
  const [workspaceId, otherId] = dice.chance(70) ? workspaceIds : [workspaceIds[1], workspaceIds[0]];
  const { account, opened } = await device.outbox.facts();
  const standing = account?.workspaces.find(({ id }) => id === workspaceId)?.standing ?? null;
  if (standing && !opened?.includes(workspaceId)) await device.open(workspaceId);

  const offered = dice.chance(10) ? GENERATORS : GENERATORS.filter(({ by }) => isAmong(standing, by));
  if (offered.length === 0) return;
  const { command, make } = dice.weighted(offered);
  const foreign = dice.chance(5);
  const shown = device.engine?.status[workspaceId]?.ready ? device.rowsOf(workspaceId) : emptyStore();
  const deed = await make(sceneOf(dice, device, workspaceId, foreign ? run.server.rowsOf(otherId) : shown));
  if (!deed) return;
  if (foreign) run.report.saw("command with ids from the other workspace");
  await device.save(workspaceId, command, deed);
}

async function work(run: Run, device: Device): Promise<void> {
  for (let left = run.dice.between(1, 3); left > 0; left--) {
    await giveCommand(run, device);
    // A tab can die between saving and saying so.
    if (run.dice.chance(85)) await device.lookAtOutbox();
  }
}

/** Two people set one field. The more commands there are, the more seldom chance alone would have them do so. */
async function clash({ dice, devices, server, roster, workspaceIds: [workspaceId] }: Run): Promise<void> {
  const category = dice.pick(await server.rowsOf(workspaceId).all(categories));
  const editors = devices.filter(({ userId }) => isAmong(roster.standing(workspaceId, userId), ACCOUNTANTS));
  if (!category) return;
  for (const device of new Map(editors.map((each) => [each.userId, each])).values()) {
    const edits = [editOf(category, "code", `${TRACER}${dice.bytes(5).toString("hex")}`)];
    await device.save(workspaceId, editCategories, { input: { edits } });
    await device.lookAtOutbox();
  }
}

/** The same invoice in other bytes, which chance alone seldom brings about either. */
async function uploadTwice({ dice, roster, workspaceIds: [workspaceId] }: Run, device: Device): Promise<void> {
  if (!isAmong(roster.standing(workspaceId, device.userId), MEMBERS)) return;
  const number = `${TRACER}${dice.bytes(5).toString("hex")}`;
  const text = invoiceXml(number, number);
  for (const copy of [text, `${text}\n`])
    await device.save(workspaceId, uploadDocument, uploadOf(`${number}.xml`, copy, ""));
  await device.lookAtOutbox();
}

/** The founder gives each command once, in any order, so that none goes untried however many there come to be. */
export async function giveEveryCommand(
  { dice, device: deviceNamed, workspaceIds: [workspaceId] }: Run,
  except?: Command,
): Promise<void> {
  const device = deviceNamed("Ada");
  const left = GENERATORS.filter(({ by, command }) => isAmong("accountantAdmin", by) && command !== except);
  while (left.length > 0) {
    for (const { command, make } of left.splice(dice.between(0, left.length - 1), 1)) {
      const deed = await make(sceneOf(dice, device, workspaceId, device.rowsOf(workspaceId)));
      if (deed) await device.save(workspaceId, command, deed);
      await device.lookAtOutbox();
    }
  }
}

async function deviceWithConflict(devices: readonly Device[]): Promise<Device | undefined> {
  for (const device of devices)
    if ((await device.outbox.attention()).some(({ problem }) => problem.useMine)) return device;
  return undefined;
}

async function attend({ dice, report, devices }: Run, anyDevice: Device): Promise<void> {
  const device = (await deviceWithConflict(devices)) ?? anyDevice;
  const items = await device.outbox.attention();
  const item = items.find((each) => each.problem.useMine) ?? dice.pick(items);
  if (!item) return;
  if (item.command && item.problem.useMine && dice.chance(75)) {
    const { command } = generatorFor(item.command.name, item.command.version);
    await device.save(item.workspaceId, command, { input: item.problem.useMine }, item);
    report.saw("use mine");
  } else {
    await device.outbox.dismiss([item]);
    device.dealtWith.push(item);
  }
  await device.lookAtOutbox();
}

/** Any tab may store an account that it got over HTTP, before the engine has been told of it. */
async function storeAccount({ server }: Run, device: Device): Promise<void> {
  if (!server.up) return;
  const account = await accountOf(server.disk.steady, device.userId);
  await device.outbox.amendFacts((facts) => ({ ...facts, account }));
  await device.lookAtOutbox();
}

/** The firm's language model answers in the middle of people's work. */
async function propose({ dice, server, workspaceIds }: Run, device: Device): Promise<void> {
  if (!server.up) return;
  const workspaceId = dice.pick(workspaceIds);
  const { command, make } = generatorFor(recordProposals.name);
  const deed = await make(sceneOf(dice, device, workspaceId, server.rowsOf(workspaceId)));
  if (!deed) return;
  await transact(server.core, (own) => own.record(workspaceId, command, deed.input)).catch((error: unknown) => {
    if (!isStaged(error)) throw error;
  });
  await server.idle();
}

export const WORK: Step[] = [
  { weight: 50, take: work },
  { weight: 2, take: clash },
  { weight: 1, take: uploadTwice },
  { weight: 12, take: attend },
  { weight: 4, take: storeAccount },
  { weight: 2, take: propose },
];
