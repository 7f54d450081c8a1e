import * as Y from "yjs";
import { pathOf } from "#shared/api/endpoint.ts";
import { type RoomName, roomAddress } from "#shared/notes/rooms.ts";
import { PROTOCOL_VERSION } from "#shared/sync/protocol.ts";
import { ProtocolClient } from "#tests/support/protocol-client.ts";
import { RoomClient } from "#tests/support/room-client.ts";
import type { Socket } from "#tests/support/socket.ts";
import { type CommandRow, type Ids, made, type RouteRow } from "./feature.ts";
import type { Who } from "./people.ts";
import type { World } from "./world.ts";

/** What the talk yields, or the close code if the server hangs up instead. */
async function over<Result>(socket: Socket<{ type: string }>, talk: () => Promise<Result>): Promise<Result | number> {
  try {
    await socket.opened;
    return await talk();
  } catch (error) {
    if (socket.ws.readyState === socket.ws.OPEN) throw error;
    return socket.closed;
  } finally {
    socket.ws.close();
  }
}

export function sync<Result>(world: World, who: Who, ids: Ids, talk: (client: ProtocolClient) => Promise<Result>) {
  const client = new ProtocolClient(world.http(who), ids.workspaceId);
  return over(client, async () => {
    client.send({ type: "hello", protocol: PROTOCOL_VERSION, userId: world.userId(who) });
    await client.next("welcome");
    return talk(client);
  });
}

export function push(world: World, row: CommandRow, who: Who, ids: Ids) {
  const input = made(row.input, ids, world.asker(who));
  return sync(world, who, ids, (client) => client.run(row.command, input));
}

export async function request(world: World, row: RouteRow, who: Who, ids: Ids) {
  const asker = world.asker(who);
  const given = made(row.params ?? {}, ids, asker);
  const names = row.endpoint.path.match(/(?<=:)\w+/g) ?? [];
  const path = pathOf(row.endpoint, Object.fromEntries(names.map((name) => [name, given[name] ?? ids[name]])));
  const [body, headers] = [made(row.body, ids, asker), made(row.headers, ids, asker)];
  const { status, json } = await world.http(who).request(row.endpoint.method, path, body, headers);
  return { status, json };
}

export function visit(world: World, room: RoomName, who: Who, ids: Ids, { writes = false, as = who } = {}) {
  const client = new RoomClient(world.http(who), roomAddress(world.userId(as), ids.workspaceId, room));
  return over(client, async () => {
    client.send({ type: "awareness", entries: [] });
    await client.next("awareness");
    if (writes) {
      const doc = new Y.Doc();
      doc.getText("note").insert(0, who);
      client.send({ type: "update", content: Y.encodeStateAsUpdate(doc) });
      await client.flush();
    }
    return "admitted";
  });
}
