import "fake-indexeddb/auto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { IDBFactory } from "fake-indexeddb";
import { Outbox } from "#client/sync/outbox.ts";
import { createUser } from "#server/auth/users.ts";
import { createFirm, createWorkspace, setFirmRole } from "#server/membership/roster.ts";
import { FolderStore } from "#server/storage/folder-store.ts";
import { SERVER_MIGRATIONS } from "#server/storage/migrations/index.ts";
import type { Tables } from "#server/storage/schema.ts";
import { transact } from "#server/sync/transact.ts";
import type { Role } from "#shared/access/roles.ts";
import { migrate } from "#shared/records/migrate.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import type { CommandId, UserId, WorkspaceId } from "#shared/values/id.ts";
import { LeakWatch } from "../checks/leaked.ts";
import { type Appointment, Roster } from "../checks/rights.ts";
import { Report } from "../report.ts";
import { type CopyDisk, Device } from "./device.ts";
import { blankPglite, blankSqlite, Disk } from "./disk.ts";
import { Server, type ServerSettings } from "./server.ts";

/** Each person's first role in the two workspaces. Ada founds the firm; Gus is its other admin, and so a guest. */
const PEOPLE = {
  Ada: ["accountantAdmin", "accountantAdmin"],
  Ben: ["accountant", "accountant"],
  Cleo: ["accountant", "clientMember"],
  Dora: ["clientOwner", null],
  Emil: ["clientMember", "clientOwner"],
  Gus: [null, null],
} as const satisfies Record<string, [Role | null, Role | null]>;

const OWNERS = {
  Ada: "Ada",
  Ben: "Ben",
  "Ben's laptop": "Ben",
  Cleo: "Cleo",
  Dora: "Dora",
  Emil: "Emil",
  Gus: "Gus",
} as const satisfies Record<string, keyof typeof PEOPLE>;

export type DeviceName = keyof typeof OWNERS;
export const DEVICE_NAMES = Object.keys(OWNERS) as [DeviceName, ...DeviceName[]];

export interface WorldSettings extends ServerSettings {
  /** The device whose copy is PGlite. The others' is SQLite, which runs the same code and starts at once. */
  onPglite: DeviceName;
}

export interface World {
  server: Server;
  devices: [Device, ...Device[]];
  device(name: DeviceName): Device;
  workspaceIds: [WorkspaceId, WorkspaceId];
  founderId: UserId;
  /** How everyone but the founder began. */
  firstRoles: Appointment[];
  roster: Roster;
  /** Commands, and files of commands, that were acknowledged and then went with a restore from backup. */
  forgotten: { commands: Set<CommandId>; files: Set<CommandId> };
  report: Report;
  close(): Promise<void>;
}

async function foundFirm(server: Server, roster: Roster) {
  return transact(server.core, async (work) => {
    const userIds = {} as Record<keyof typeof PEOPLE, UserId>;
    for (const name of Object.keys(PEOPLE) as (keyof typeof PEOPLE)[]) {
      userIds[name] = await createUser(work, { name, email: `${name.toLowerCase()}@example.com`, passwordHash: null });
    }
    const firmId = await createFirm(work, "Ada & Gus", userIds.Ada);
    await setFirmRole(work, firmId, userIds.Gus, "admin");
    roster.firmAdmins.add(userIds.Ada).add(userIds.Gus);

    async function open(name: string): Promise<WorkspaceId> {
      const details = { name, country: "DE", currency: "EUR", entity: { name: `${name} GmbH`, taxIds: [] } };
      const workspaceId = await createWorkspace(work, firmId, details, userIds.Ada);
      roster.record({ workspaceId, userId: userIds.Ada, role: "accountantAdmin" }, work.now);
      return workspaceId;
    }
    const workspaceIds: World["workspaceIds"] = [await open("Lindenhof Bakery"), await open("Veldkamp Cycles")];
    return { userIds, workspaceIds };
  });
}

/** A firm with two workspaces, and its people's devices: running, empty and not yet connected. One at a time. */
export async function openWorld(settings: WorldSettings): Promise<World> {
  globalThis.indexedDB = new IDBFactory();
  const folder = await mkdtemp(join(tmpdir(), "counterfoil-simulation-"));
  const report = new Report();
  const roster = new Roster();
  const disk = new Disk<Tables>(blankSqlite);
  await disk.rewindTo(0);
  await migrate(disk.steady, "server", SERVER_MIGRATIONS);
  await migrate(disk.steady, "records", RECORD_MIGRATIONS);
  const leaks = new LeakWatch(roster, report);
  const server = new Server(settings, { disk, files: new FolderStore(folder), roster, leaks, report });
  server.start();

  const { userIds, workspaceIds } = await foundFirm(server, roster);
  const firstRoles = (Object.keys(PEOPLE) as (keyof typeof PEOPLE)[])
    .filter((name) => name !== "Ada")
    .flatMap((name) =>
      workspaceIds.map((workspaceId, n) => ({ workspaceId, userId: userIds[name], role: PEOPLE[name][n] ?? null })),
    );
  for (const appointment of firstRoles) if (appointment.role) await server.appoint(appointment, userIds.Ada);

  const devices = {} as Record<DeviceName, Device>;
  for (const name of DEVICE_NAMES) {
    const copy: CopyDisk = new Disk(name === settings.onPglite ? blankPglite : blankSqlite);
    await copy.rewindTo(0);
    const outbox = await Outbox.open(name);
    devices[name] = new Device({
      name,
      userId: userIds[OWNERS[name]],
      disk: copy,
      isPglite: name === settings.onPglite,
      outbox,
      server,
      report,
    });
    await devices[name].start();
  }

  return {
    server,
    devices: Object.values(devices) as World["devices"],
    device: (name) => devices[name],
    workspaceIds,
    founderId: userIds.Ada,
    firstRoles,
    roster,
    forgotten: { commands: new Set(), files: new Set() },
    report,
    async close() {
      for (const each of [server, ...Object.values(devices)]) await each.disk.close();
      await rm(folder, { recursive: true });
    },
  };
}
