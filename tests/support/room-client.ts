import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { decodeRoomMessage, encodeRoomMessage, type RoomMessage } from "#shared/notes/room-messages.ts";
import { ROOMS_PATH, type RoomName, roomAddress } from "#shared/notes/rooms.ts";
import type { Firm, Person } from "./firm.ts";
import { type HttpClient, httpAs } from "./http-client.ts";
import { Socket } from "./socket.ts";

function decode(bytes: Buffer): RoomMessage {
  const message = decodeRoomMessage(bytes);
  if (!message) throw new Error("The server sent a malformed room message");
  return message;
}

/** Speaks to a room by hand. */
export class RoomClient extends Socket<RoomMessage> {
  constructor(http: HttpClient, address: string) {
    super(http, `${ROOMS_PATH}/${address}`, decode);
  }

  send(message: RoomMessage): void {
    this.ws.send(encodeRoomMessage(message));
  }

  /** Resolves with the notes' revision once all sent before is stored. */
  async flush(): Promise<string> {
    this.send({ type: "flush", revision: "" });
    return (await this.next("flush")).revision;
  }

  /** The notes as the server holds them. */
  async download(): Promise<Y.Doc> {
    const doc = new Y.Doc();
    this.send({ type: "stateVector", content: Y.encodeStateVector(doc) });
    Y.applyUpdate(doc, (await this.next("missing")).content);
    return doc;
  }
}

export async function enter(firm: Firm, person: Person, room: RoomName, workspaceId = firm.workspaceId) {
  const client = new RoomClient(httpAs(firm, person), roomAddress(firm.people[person].id, workspaceId, room));
  await client.opened;
  return client;
}

/** The real y-websocket provider, with the person's cookie. */
export function provide(firm: Firm, person: Person, room: RoomName, doc = new Y.Doc()): WebsocketProvider {
  const http = httpAs(firm, person);
  class SignedInSocket extends WebSocket {
    constructor(url: string) {
      super(url, { headers: http.headers });
    }
  }
  const address = roomAddress(firm.people[person].id, firm.workspaceId, room);
  const provider = new WebsocketProvider(http.socketUrl(ROOMS_PATH), address, doc, {
    WebSocketPolyfill: SignedInSocket as unknown as typeof globalThis.WebSocket,
    disableBc: true,
  });
  onTestFinished(() => {
    provider.destroy();
    provider.awareness.destroy();
  });
  return provider;
}
