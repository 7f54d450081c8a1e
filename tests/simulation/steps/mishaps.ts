import { DAY_MS } from "#server/core.ts";
import { newId } from "#shared/values/id.ts";
import type { Dice } from "../dice.ts";
import { type Device, hasVerdicts } from "../world/device.ts";
import { DISK_FAULTS, type Disk } from "../world/disk.ts";
import { isPush } from "../world/server.ts";
import { deliverToDevice } from "../world/traffic.ts";
import type { Run, Step } from "./step.ts";

const MAX_SKEW_MS = 20 * 365 * DAY_MS;

function planFault<Tables>(dice: Dice, disk: Disk<Tables>): void {
  const fault = dice.pick(DISK_FAULTS);
  disk.plan(fault, dice.between(0, fault === "crashAfterCommit" ? 2 : 20));
}

async function restartDevice({ dice, report }: Run, device: Device): Promise<void> {
  const { disk } = device;
  device.crash();
  const damage = dice.pick(["none", "none", "none", "last writes", "all"] as const);
  if (damage === "last writes") {
    await disk.rewindTo(Math.max(0, disk.commits - dice.between(1, 8)));
    report.saw("copy lost its last writes");
  } else if (damage === "all") {
    await disk.rewindTo(0);
    report.saw("copy deleted");
  }
  if (dice.chance(70)) await device.start();
}

/** The narrowest gap of all, which chance alone would seldom hit. */
async function crashOnVerdict(run: Run): Promise<void> {
  const device = run.dice.pick(run.devices.filter(({ wire }) => wire?.toServer.some(isPush)));
  const wire = device?.wire;
  if (!wire) return;
  await run.server.receive(wire, wire.toServer.length);
  await run.server.idle();
  const before = wire.toDevice.findIndex((text) => hasVerdicts(JSON.parse(text)));
  if (before < 0) return;
  await deliverToDevice(run, device, before);
  device.disk.plan("crashAfterCommit", 0);
  await deliverToDevice(run, device, 1);
}

async function stopSpentEngines({ devices }: Run): Promise<void> {
  for (const device of devices.filter((each) => each.engine && each.spent)) {
    device.crash();
    await device.start();
  }
}

function skewClock({ dice, report }: Run, device: Device): void {
  device.skewMs = dice.between(-MAX_SKEW_MS, MAX_SKEW_MS);
  report.saw("clock jump");
}

export function takeBackup(run: Pick<Run, "server">): Run["backup"] {
  return { commits: run.server.disk.commits, at: run.server.now().toISOString() };
}

/** What the server had acknowledged since the backup is gone for good. All that is still in an outbox must survive. */
async function restoreBackup(run: Run): Promise<void> {
  const { server, backup, forgotten } = run;
  server.crash();
  const verdicts = server.disk.steady.selectFrom("verdicts").select("commandId").where("receivedAt", ">", backup.at);
  const judged = new Set((await verdicts.execute()).map(({ commandId }) => commandId));
  for (const device of run.devices) {
    await device.disconnect();
    const queued = new Set((await device.outbox.commandsAfter(0)).map(({ envelope }) => envelope.id));
    for (const { id } of device.saved.map(({ envelope }) => envelope)) {
      if (judged.has(id) && !queued.has(id)) forgotten.commands.add(id);
      if ((device.deliveredAt.get(id) ?? "") > backup.at) forgotten.files.add(id);
    }
  }
  await server.disk.rewindTo(backup.commits);
  run.roster.forgetAfter(backup.at);
  await server.disk.steady.updateTable("workspaces").set({ epoch: newId() }).execute();
  run.backup = takeBackup(run);
  server.start();
  run.report.saw("restore from backup");
}

export const MISHAPS: Step[] = [
  { weight: 5, take: restartDevice },
  { weight: 10, take: ({ dice }, device) => planFault(dice, device.disk) },
  { weight: 2, take: crashOnVerdict },
  { weight: 6, take: stopSpentEngines },
  { weight: 2, take: skewClock },
  { weight: 4, take: ({ dice, server }) => planFault(dice, server.disk) },
  { weight: 1, take: ({ server }) => server.crash() },
  { weight: 40, take: ({ server }) => (server.up ? undefined : server.start()) },
  { weight: 8, take: (run) => void Object.assign(run.backup, takeBackup(run)) },
  { weight: 1, take: (run) => (run.dice.chance(50) ? restoreBackup(run) : undefined) },
];
