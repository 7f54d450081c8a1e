import type { Standing } from "#shared/access/roles.ts";
import { encodeRoomMessage } from "#shared/notes/room-messages.ts";
import type { CloseCode } from "#shared/sync/protocol.ts";
import type { UserId } from "#shared/values/id.ts";
import type { Peer } from "../sync/peer.ts";

export interface Visitor {
  userId: UserId;
  peer: Peer<Uint8Array>;
}

/** Sends to those in the room who still have the right to be there. */
export type Broadcast = (message: Uint8Array, except?: Visitor) => Promise<void>;

/** What a room does. Its methods are called one at a time, and only for a visitor whose role was just checked. */
export interface Room {
  enter(visitor: Visitor, standing: Standing): Promise<void>;
  receive(visitor: Visitor, standing: Standing, message: Uint8Array): Promise<void>;
  leave(visitor: Visitor): Promise<void>;
  /** Passes on what has happened in the same room on other nodes. */
  catchUp(): Promise<void>;
}

/** y-websocket drops a socket that is silent for 30 seconds. It renews its awareness sooner, and this answers that. */
export const SIGN_OF_LIFE = encodeRoomMessage({ type: "awareness", entries: [] });

/** Thrown by a room to put a visitor out. */
export class Expelled extends Error {
  readonly code: CloseCode;

  constructor(code: CloseCode) {
    super(`Closed with ${code}`);
    this.code = code;
  }
}
