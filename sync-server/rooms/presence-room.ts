import type { Standing } from "#shared/access/roles.ts";
import { type AwarenessEntry, decodeRoomMessage, encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { type Presence, presenceClaimSchema, presenceSchema, type RoomName } from "#shared/notes/rooms.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { userWithId } from "../auth/users.ts";
import type { Core } from "../core.ts";
import { type Broadcast, Expelled, type Room, SIGN_OF_LIFE, type Visitor } from "./room.ts";

const MAX_PRESENCE_BYTES = 16 * 1024;
/** y-websocket renews its entry every 15 seconds, and forgets another's after 30. */
const POST_LIFE_MS = 30_000;

interface Entry extends AwarenessEntry {
  userId: UserId;
}

/** What the server sends is null or names a user. A visitor's first word about itself is neither. */
function isHearsay(state: unknown): boolean {
  return state === null || presenceSchema.safeParse(state).success;
}

/** Who has what open. A visitor speaks for one awareness id, and the server writes the name. Nothing lasts. */
export class PresenceRoom implements Room {
  readonly #core: Core;
  readonly #broadcast: Broadcast;
  readonly #entries = new Map<Visitor, Entry>();
  readonly #address: [WorkspaceId, RoomName];
  /** Those who are in this room on other nodes, by their awareness id. */
  #elsewhere = new Map<number, Entry>();

  constructor(core: Core, address: [WorkspaceId, RoomName], broadcast: Broadcast) {
    this.#core = core;
    this.#address = address;
    this.#broadcast = broadcast;
  }

  async enter({ peer }: Visitor): Promise<void> {
    await this.catchUp();
    peer.send(encodeRoomMessage({ type: "awareness", entries: this.#everyone() }));
  }

  async receive(visitor: Visitor, _: Standing, bytes: Uint8Array): Promise<void> {
    if (bytes.length > MAX_PRESENCE_BYTES) throw new Expelled(CLOSE.tooLarge);
    const message = decodeRoomMessage(bytes);
    // y-websocket opens every room by asking for its document. This one has none.
    if (message?.type === "stateVector") return;
    if (message?.type !== "awareness") throw new Expelled(CLOSE.malformed);

    visitor.peer.send(SIGN_OF_LIFE);
    // y-websocket also repeats what it hears about others, which is dropped here.
    const own = message.entries.find((entry) => this.#speaksFor(visitor, entry));
    if (!own) return;
    const claim = presenceClaimSchema.safeParse(own.state);
    const { id: userId, name } = await userWithId(this.#core.db, visitor.userId);
    const state: Presence | null = claim.success ? { ...claim.data, userId, name } : null;
    this.#entries.set(visitor, { ...own, state, userId });
    this.#elsewhere.delete(own.clientId);
    // Not to the sender: told that it has no state, y-websocket objects at once, and so on without end.
    await this.#broadcast(encodeRoomMessage({ type: "awareness", entries: [{ ...own, state }] }), visitor);
    await this.#post();
  }

  async leave(visitor: Visitor): Promise<void> {
    const entry = this.#entries.get(visitor);
    this.#entries.delete(visitor);
    if (!entry) return;
    await this.#broadcast(encodeRoomMessage({ type: "awareness", entries: [{ ...entry, state: null }] }));
    await this.#post();
  }

  async catchUp(): Promise<void> {
    const posted = (await this.#core.cluster.postsOn(this.#address.join("/"))).flat() as Entry[];
    // Someone who has just come over from a node that died is still in its post.
    const here = new Set([...this.#entries.values()].map(({ clientId }) => clientId));
    const before = this.#elsewhere;
    const now = posted.filter(({ clientId }) => !here.has(clientId)).sort((a, b) => a.clock - b.clock);
    this.#elsewhere = new Map(now.map((entry) => [entry.clientId, entry]));
    const changed = [...this.#elsewhere.values()].filter(
      ({ clientId, clock }) => before.get(clientId)?.clock !== clock,
    );
    const gone = [...before.values()].filter(({ clientId }) => !this.#elsewhere.has(clientId));
    const entries = [...changed, ...gone.map((entry) => ({ ...entry, state: null }))];
    if (entries.length > 0) await this.#broadcast(encodeRoomMessage({ type: "awareness", entries }));
  }

  #post(): Promise<void> {
    const address = this.#address;
    return this.#core.cluster.post(address.join("/"), [...this.#entries.values()], POST_LIFE_MS, [
      "roomChanged",
      ...address,
    ]);
  }

  #everyone(): Entry[] {
    return [...this.#entries.values(), ...this.#elsewhere.values()];
  }

  #speaksFor(visitor: Visitor, { clientId, state }: AwarenessEntry): boolean {
    const known = this.#entries.get(visitor);
    if (known) return known.clientId === clientId;
    if (isHearsay(state)) return false;
    return !this.#everyone().some((entry) => entry.clientId === clientId && entry.userId !== visitor.userId);
  }
}
