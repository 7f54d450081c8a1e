import type { Standing } from "#shared/access/roles.ts";
import { type AwarenessEntry, decodeRoomMessage, encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { type Presence, presenceClaimSchema, presenceSchema } from "#shared/notes/rooms.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { userWithId } from "../auth/users.ts";
import type { Core } from "../core.ts";
import { type Broadcast, Expelled, type Room, SIGN_OF_LIFE, type Visitor } from "./room.ts";

const MAX_PRESENCE_BYTES = 16 * 1024;

/** What the server sends is null or names a user. A visitor's first word about itself is neither. */
function isHearsay(state: unknown): boolean {
  return state === null || presenceSchema.safeParse(state).success;
}

/** Who has what open. A visitor speaks for one awareness id, and the server writes the name. Nothing is stored. */
export class PresenceRoom implements Room {
  readonly #core: Core;
  readonly #broadcast: Broadcast;
  readonly #entries = new Map<Visitor, AwarenessEntry>();

  constructor(core: Core, broadcast: Broadcast) {
    this.#core = core;
    this.#broadcast = broadcast;
  }

  async enter({ peer }: Visitor): Promise<void> {
    peer.send(encodeRoomMessage({ type: "awareness", entries: [...this.#entries.values()] }));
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
    this.#entries.set(visitor, { ...own, state });
    // Not to the sender: told that it has no state, y-websocket objects at once, and so on without end.
    await this.#broadcast(encodeRoomMessage({ type: "awareness", entries: [{ ...own, state }] }), visitor);
  }

  async leave(visitor: Visitor): Promise<void> {
    const entry = this.#entries.get(visitor);
    this.#entries.delete(visitor);
    if (entry) await this.#broadcast(encodeRoomMessage({ type: "awareness", entries: [{ ...entry, state: null }] }));
  }

  #speaksFor(visitor: Visitor, { clientId, state }: AwarenessEntry): boolean {
    const known = this.#entries.get(visitor);
    if (known) return known.clientId === clientId;
    if (isHearsay(state)) return false;
    return ![...this.#entries].some(([other, entry]) => entry.clientId === clientId && other.userId !== visitor.userId);
  }
}
