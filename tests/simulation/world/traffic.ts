import { sendFiles, type Upload } from "#client/sync/file-sender.ts";
import { DAY_MS } from "#server/core.ts";
import { checkDropped } from "../checks/leaked.ts";
import type { Device } from "./device.ts";
import type { World } from "./world.ts";

const ALL = Number.POSITIVE_INFINITY;
const MAX_ROUND_TRIPS = 500;

export async function deliverToDevice(world: World, device: Device, count = ALL): Promise<void> {
  const last = (await device.receive(count)).at(-1);
  if (last?.type === "welcome" && device.engine && !device.spent) await checkDropped(world, device, last.account);
}

/** One round trip. False if nothing was under way. */
export async function exchange(world: World, device: Device): Promise<boolean> {
  const { wire } = device;
  if (!wire || (wire.listener && wire.toServer.length + wire.toDevice.length === 0)) return false;
  if (wire.toServer.length > 0) {
    await world.server.receive(wire, ALL);
    await world.server.idle();
  }
  await deliverToDevice(world, device);
  return true;
}

export async function uploadFiles({ server }: World, device: Device, through = (upload: Upload) => upload) {
  const upload: Upload = async (file) => {
    const answer = await through(server.uploadFor(device.userId))(file);
    if (!answer) device.deliveredAt.set(file.commandId, server.now().toISOString());
    return answer;
  };
  await sendFiles(device.outbox, upload, () => device.now());
  await server.idle();
}

async function exchangeAll(world: World, devices: readonly Device[]): Promise<void> {
  for (let trip = 0; trip < MAX_ROUND_TRIPS; trip++) {
    let busy = false;
    for (const device of devices) {
      await device.connect();
      if (await exchange(world, device)) busy = true;
    }
    if (!busy) return;
  }
  world.report.found("diverged", `Messages still flow after ${MAX_ROUND_TRIPS} round trips without a fault.`);
}

/** Ends all faults and lets everything arrive. A sound connection is left open, so that one that has stalled shows. */
export async function calm(world: World, devices: readonly Device[] = world.devices): Promise<void> {
  const { server } = world;
  server.disk.mend();
  if (!server.up) server.start();
  for (const device of devices) {
    device.disk.mend();
    if (device.engine && device.spent) device.crash();
    if (!device.engine) await device.start();
    await device.lookAtOutbox();
  }
  await exchangeAll(world, devices);

  for (const wire of server.wires) {
    if (!wire.openAtDevice) await server.receive(wire, ALL);
    if (!wire.openAtDevice || wire.overdue) wire.closeAtServer();
  }
  for (const device of devices) await uploadFiles(world, device);
  server.wait(DAY_MS);
  await server.runJobs();
  await server.idle();
  await exchangeAll(world, devices);
}
