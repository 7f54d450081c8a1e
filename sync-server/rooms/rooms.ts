import { may } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import { ROOMS, type RoomName } from "#shared/notes/rooms.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { SerialQueue } from "#shared/sync/serial-queue.ts";
import { idSchema, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { standingOf, standingsIn } from "../membership/standing.ts";
import type { Listener, Peer } from "../sync/peer.ts";
import { NotesRoom } from "./notes-room.ts";
import { PresenceRoom } from "./presence-room.ts";
import { type Broadcast, Expelled, type Room, type Visitor } from "./room.ts";

type Entrance = (peer: Peer<Uint8Array>) => Listener<Uint8Array>;

interface OpenRoom {
  entranceFor(userId: UserId): Entrance;
  catchUp(): Promise<void>;
}

const isRoomName = (name: string): name is RoomName => Object.hasOwn(ROOMS, name);

/** Guards one room: the role is checked on entry, on every message in, and on every broadcast out. */
function openRoom(core: Core, workspaceId: WorkspaceId, name: RoomName, onEmpty: () => void): OpenRoom {
  const queue = new SerialQueue();
  const admitted = new Set<Visitor>();
  let sockets = 0;

  const broadcast: Broadcast = async (message, except) => {
    const standings = await standingsIn(core.db, workspaceId);
    for (const visitor of admitted) {
      if (!may(standings.get(visitor.userId) ?? null, ROOMS[name])) visitor.peer.close(CLOSE.forbidden);
      else if (visitor !== except) visitor.peer.send(message);
    }
  };
  const room: Room =
    name === "notes"
      ? new NotesRoom(core, workspaceId, broadcast)
      : new PresenceRoom(core, [workspaceId, name], broadcast);

  function attempt(visitor: Visitor, step: () => Promise<void>): Promise<void> {
    return queue.run(step).catch((error: unknown) => {
      if (!(error instanceof Expelled)) core.logger.error({ err: error, room: name }, "A room failed");
      visitor.peer.close(error instanceof Expelled ? error.code : CLOSE.serverFault);
    });
  }

  async function checkedStanding({ userId }: Visitor): Promise<Standing> {
    const standing = await standingOf(core.db, workspaceId, userId);
    if (!standing || !may(standing, ROOMS[name])) throw new Expelled(CLOSE.forbidden);
    return standing;
  }

  const catchUp = coalesce(() =>
    queue
      .run(() => room.catchUp())
      .catch((error: unknown) => {
        core.logger.error({ err: error, room: name }, "A room failed");
        for (const { peer } of admitted) peer.close(CLOSE.serverFault);
      }),
  );

  const entranceFor: OpenRoom["entranceFor"] = (userId) => (peer) => {
    const visitor = { userId, peer };
    sockets++;
    void attempt(visitor, async () => {
      await room.enter(visitor, await checkedStanding(visitor));
      admitted.add(visitor);
    });
    return {
      receive: (message) =>
        attempt(visitor, async () => {
          if (!admitted.has(visitor)) return;
          try {
            await room.receive(visitor, await checkedStanding(visitor), message);
          } catch (error) {
            // Whatever is queued behind a failed message must not be acknowledged as if that had been stored.
            admitted.delete(visitor);
            throw error;
          }
        }),
      closed: () =>
        void attempt(visitor, async () => {
          admitted.delete(visitor);
          if (--sockets === 0) onEmpty();
          await room.leave(visitor);
        }),
    };
  };
  return { entranceFor, catchUp };
}

/** Finds the way into the room at an address. Null if the address is not one of this user's. */
export function createRooms(core: Core): (address: string, userId: UserId) => Entrance | null {
  const open = new Map<string, OpenRoom>();
  core.signals.on("roomChanged", (workspaceId, name) => void open.get(`${workspaceId}/${name}`)?.catchUp());
  return (address, userId) => {
    const [claimedUser, workspaceId = "", name = ""] = address.split("/");
    if (claimedUser !== userId || !idSchema.safeParse(workspaceId).success || !isRoomName(name)) return null;
    const key = `${workspaceId}/${name}`;
    return (peer) => {
      const room = open.get(key) ?? openRoom(core, workspaceId, name, () => open.delete(key));
      open.set(key, room);
      return room.entranceFor(userId)(peer);
    };
  };
}
