import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";

/** y-websocket's message types, and ours: a flush is answered, with the revision, once all before it is on disk. */
export const ROOM_MESSAGE = { sync: 0, awareness: 1, flush: 100 } as const;

const SYNC_STEPS = {
  stateVector: messageYjsSyncStep1,
  missing: messageYjsSyncStep2,
  update: messageYjsUpdate,
} as const;

export interface AwarenessEntry {
  clientId: number;
  clock: number;
  /** Null when that client has left. */
  state: unknown;
}

export type RoomMessage =
  | { type: keyof typeof SYNC_STEPS; content: Uint8Array }
  | { type: "awareness"; entries: AwarenessEntry[] }
  | { type: "flush"; revision: string };

function encodeAwareness(entries: readonly AwarenessEntry[]): Uint8Array {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length);
    for (const { clientId, clock, state } of entries) {
      encoding.writeVarUint(encoder, clientId);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, JSON.stringify(state));
    }
  });
}

function decodeAwareness(content: Uint8Array): AwarenessEntry[] {
  const decoder = decoding.createDecoder(content);
  const entries: AwarenessEntry[] = [];
  for (let left = decoding.readVarUint(decoder); left > 0; left--) {
    const clientId = decoding.readVarUint(decoder);
    const clock = decoding.readVarUint(decoder);
    entries.push({ clientId, clock, state: JSON.parse(decoding.readVarString(decoder)) });
  }
  return entries;
}

export function encodeRoomMessage(message: RoomMessage): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => {
    if (message.type === "flush") {
      encoding.writeVarUint(encoder, ROOM_MESSAGE.flush);
      encoding.writeVarString(encoder, message.revision);
    } else if (message.type === "awareness") {
      encoding.writeVarUint(encoder, ROOM_MESSAGE.awareness);
      encoding.writeVarUint8Array(encoder, encodeAwareness(message.entries));
    } else {
      encoding.writeVarUint(encoder, ROOM_MESSAGE.sync);
      encoding.writeVarUint(encoder, SYNC_STEPS[message.type]);
      encoding.writeVarUint8Array(encoder, message.content);
    }
  });
}

/** Null for anything but a well-formed message. */
export function decodeRoomMessage(bytes: Uint8Array): RoomMessage | null {
  // A copy: lib0 would otherwise read on past the end of a message that shares its buffer with others.
  const decoder = decoding.createDecoder(new Uint8Array(bytes));
  try {
    const kind = decoding.readVarUint(decoder);
    if (kind === ROOM_MESSAGE.flush) return { type: "flush", revision: decoding.readVarString(decoder) };
    if (kind === ROOM_MESSAGE.awareness)
      return { type: "awareness", entries: decodeAwareness(decoding.readVarUint8Array(decoder)) };
    if (kind !== ROOM_MESSAGE.sync) return null;
    const step = decoding.readVarUint(decoder);
    const type = (["stateVector", "missing", "update"] as const).find((name) => SYNC_STEPS[name] === step);
    return type ? { type, content: decoding.readVarUint8Array(decoder) } : null;
  } catch {
    return null;
  }
}
