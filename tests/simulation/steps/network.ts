import { setImmediate as nextTurn } from "node:timers/promises";
import type { Upload } from "#client/sync/file-sender.ts";
import { MINUTE_MS } from "#server/core.ts";
import { ROLES } from "#shared/access/roles.ts";
import { FIRM_SIDE, isAmong } from "../checks/rights.ts";
import type { Dice } from "../dice.ts";
import type { Device } from "../world/device.ts";
import { isPush } from "../world/server.ts";
import { deliverToDevice, exchange, uploadFiles } from "../world/traffic.ts";
import type { Run, Step } from "./step.ts";

/** About as many promise ticks as the server needs for a message. */
const MAX_TICKS = 400;

async function converse(run: Run, device: Device): Promise<void> {
  if (!device.engine) await device.start();
  await device.connect();
  for (let left = run.dice.between(1, 5); left > 0 && (await exchange(run, device)); left--);
}

/** Messages from several sockets reach the server together, and `meanwhile` starts somewhere in their midst. */
async function reachServer({ dice, server }: Run, meanwhile?: () => Promise<void>): Promise<void> {
  const wires = server.wires.filter((wire) => wire.toServer.length > 0 && dice.chance(wire.openAtDevice ? 70 : 25));
  const work = wires.map((wire) => server.receive(wire, dice.between(1, 3)));
  const [afterCommitting, ticks] = [dice.chance(50), dice.between(0, MAX_TICKS)];
  for (let tick = 0; tick < ticks; tick++) await null;
  if (afterCommitting) await nextTurn();
  await Promise.all([...work, meanwhile?.()]);
  await server.idle();
}

async function changeRole(run: Run): Promise<void> {
  const { dice, server, roster, report } = run;
  const displaced = run.firstRoles.filter(
    ({ workspaceId, userId, role }) => role && role !== roster.standing(workspaceId, userId),
  );
  const back = dice.chance(55) ? dice.pick(displaced) : undefined;
  const first = back ?? dice.pick(run.firstRoles);
  if (!first || !server.up) return;
  const { workspaceId, userId } = first;
  const role = back?.role ?? (dice.chance(30) ? null : dice.pick(ROLES));
  const before = roster.standing(workspaceId, userId);
  await reachServer(run, () => server.appoint({ workspaceId, userId, role }, run.founderId));
  const after = roster.standing(workspaceId, userId);
  if (before && !after) report.saw("removal");
  if (after && !before) report.saw("admission");
  if (after && isAmong(before, FIRM_SIDE) && !isAmong(after, FIRM_SIDE)) report.saw("demotion");
}

async function disconnect({ dice }: Run, device: Device): Promise<void> {
  const { wire } = device;
  await device.disconnect();
  if (dice.chance(30)) wire?.closeAtServer();
}

function duplicatePush({ dice, server, report }: Run): void {
  const wire = dice.pick(server.wires.filter((each) => each.toServer.some(isPush)));
  if (!wire) return;
  wire.toServer.push(...wire.toServer.filter(isPush));
  report.saw("duplicated push");
}

function cutLate({ server }: Run): void {
  if (server.settings.cuts === "late") server.wires.find((wire) => wire.overdue)?.closeAtServer();
}

function unreliable(dice: Dice, upload: Upload): Upload {
  return async (file) => {
    if (dice.chance(15)) throw new Error("The request was lost.");
    const answer = await upload(dice.chance(5) ? { ...file, content: file.content.slice(1) } : file);
    if (dice.chance(15)) throw new Error("The answer was lost.");
    return answer;
  };
}

async function runJobs({ server }: Run): Promise<void> {
  if (!server.up) return;
  server.wait(MINUTE_MS);
  await server.runJobs();
  await server.idle();
}

export const NETWORK: Step[] = [
  { weight: 45, take: converse },
  { weight: 20, take: (run) => reachServer(run) },
  { weight: 20, take: (run, device) => deliverToDevice(run, device, run.dice.between(1, 3)) },
  { weight: 12, take: (run, device) => uploadFiles(run, device, (upload) => unreliable(run.dice, upload)) },
  { weight: 5, take: runJobs },
  { weight: 10, take: disconnect },
  { weight: 4, take: duplicatePush },
  { weight: 7, take: changeRole },
  { weight: 4, take: cutLate },
];
