import type { Standing } from "#shared/access/roles.ts";
import { type AwarenessEntry, decodeRoomMessage, encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { type Presence, presenceClaimSchema } from "#shared/notes/rooms.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { userWithId } from "../auth/users.ts";
import type { Core } from "../core.ts";
import { type Broadcast, Expelled, type Room, type Visitor } from "./room.ts";

const MAX_PRESENCE_BYTES = 16 * 1024;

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

    // y-websocket also repeats what it hears about others, which is dropped here.
    const own = message.entries.find((entry) => this.#speaksFor(visitor, entry.clientId));
    if (!own) return;
    const claim = presenceClaimSchema.safeParse(own.state);
    const { id: userId, name } = await userWithId(this.#core.db, visitor.userId);
    const state: Presence | null = claim.success ? { ...claim.data, userId, name } : null;
    this.#entries.set(visitor, { ...own, state });
    // Back to the sender too: y-websocket takes a silent socket for a dead one.
    await this.#broadcast(encodeRoomMessage({ type: "awareness", entries: [{ ...own, state }] }));
  }

  async leave(visitor: Visitor): Promise<void> {
    const entry = this.#entries.get(visitor);
    this.#entries.delete(visitor);
    if (entry) await this.#broadcast(encodeRoomMessage({ type: "awareness", entries: [{ ...entry, state: null }] }));
  }

  #speaksFor(visitor: Visitor, clientId: number): boolean {
    const known = this.#entries.get(visitor);
    if (known) return known.clientId === clientId;
    return ![...this.#entries].some(([other, entry]) => entry.clientId === clientId && other.userId !== visitor.userId);
  }
}
