import { once } from "node:events";
import { WebSocket } from "ws";
import { editLines } from "#shared/invoices/edit.ts";
import { ROOMS_PATH } from "#shared/notes/rooms.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { type Bench, type Measure, median } from "../bench.ts";
import type { FirmPlan } from "../seed/firm.ts";
import { Device, endsOfLogs, headersOf } from "../sync/device.ts";
import { booksOf, categorize } from "../sync/our-team.ts";
import { memoryOf, serveWatched } from "../sync/usage.ts";

const FIRM: FirmPlan = {
  workspaces: 200,
  invoices: 100,
  roles: ["accountant", "accountant", "clientOwner", "clientMember", "clientMember"],
};
const DEVICES = 1000;
/** These follow every workspace. The others have one each. */
const ADMINS_DEVICES = 20;
const EDITS_PER_WORKSPACE = 20;
const CONNECTING_AT_ONCE = 100;

async function oneDay(bench: Bench) {
  const served = await serveWatched(bench, FIRM);
  const { admin, workspaces, url, server } = served;
  const ends = endsOfLogs(served);
  const seats = [
    ...workspaces.slice(0, ADMINS_DEVICES).map(({ id }) => ({ id, person: admin })),
    ...FIRM.roles.flatMap((_, n) => workspaces.map(({ id, people }) => ({ id, person: people[n] }))),
  ].slice(0, DEVICES);

  const devices: Device[] = [];
  for (const some of chunksOf(seats, CONNECTING_AT_ONCE)) {
    const connecting = some.map(async ({ id, person }) => {
      const room = `${url.replace("http", "ws")}${ROOMS_PATH}/${person.userId}/${id}/presence-books`;
      const presence = new WebSocket(room, { headers: headersOf(served, person) });
      await once(
        presence.on("error", () => {}),
        "open",
      );
      return Object.assign(await Device.connect(served, person, ends), { presence });
    });
    devices.push(...(await Promise.all(connecting)));
  }
  const reconnect = { oneWorkspace: devices[ADMINS_DEVICES].bytes, eachOfMany: devices[0].bytes / workspaces.length };

  const received = devices.map(() => 0);
  for (const [n, device] of devices.entries())
    device.onChanges = (changes) => (received[n] += changes.filter(({ table }) => table === "lines").length);
  const editing = workspaces.map(async ({ id }, n) => {
    const author = devices[ADMINS_DEVICES + n];
    for (const edit of categorize(booksOf(served, id), EDITS_PER_WORKSPACE)) {
      author.run(id, editLines, [{ edits: [edit] }]);
      await author.settled();
    }
  });
  await Promise.all(editing);
  for (const [n, device] of devices.entries())
    await device.until(() => received[n] === EDITS_PER_WORKSPACE * (n < ADMINS_DEVICES ? workspaces.length : 1));

  const memory = memoryOf(served.pid);
  if (devices.some(({ presence }) => presence.readyState !== WebSocket.OPEN)) throw new Error("A room was left.");
  if (server.errors.length > 0) throw new Error(server.errors[0]);
  await server.kill();
  return { ...memory, ...reconnect };
}

export const measure: Measure = {
  keys: ["serverMb", "reconnectKb"],
  async run(bench) {
    const { days } = await bench.inTurn({ days: () => oneDay(bench) });
    const of = (name: string) => Math.round(median(days.map((day) => day[name])));
    return [
      { key: "serverMb", value: of("peakMb"), detail: `peak resident memory; ${of("residentMb")} MB at the end` },
      {
        key: "reconnectKb",
        value: of("oneWorkspace") / 1000,
        detail: `with one workspace, both directions; ${of("eachOfMany")} bytes each with ${FIRM.workspaces}`,
      },
    ];
  },
};
