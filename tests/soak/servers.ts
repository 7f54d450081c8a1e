import { on, once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { WebSocket } from "ws";
import { decodeRoomMessage, encodeRoomMessage, type RoomMessage } from "#shared/notes/room-messages.ts";
import { ROOMS_PATH, roomAddress } from "#shared/notes/rooms.ts";
import {
  type DeviceMessage,
  PROTOCOL_VERSION,
  type ServerMessage,
  SYNC_PATH,
  serverMessageSchema,
} from "#shared/sync/protocol.ts";
import { HttpClient } from "#tests/support/http-client.ts";

const RETRY_MS = 25;

export interface Member {
  userId: string;
  token: string;
  workspaceId: string;
}

export interface Channel<Out, In> {
  send(message: Out): void;
  /** Passes over messages until one matches. Rejects if the socket closes first. */
  until(matches: (message: In) => unknown): Promise<In>;
}

export type SyncChannel = Channel<DeviceMessage, ServerMessage>;

/** One member's stay at one server. */
export class Visit {
  readonly http: HttpClient;
  readonly #sockets: WebSocket[] = [];

  constructor(
    readonly url: string,
    readonly member: Member,
  ) {
    this.http = new HttpClient({ url }, member.token);
  }

  async sync(): Promise<SyncChannel> {
    const decode = (bytes) => serverMessageSchema.parse(JSON.parse(`${bytes}`));
    const channel: SyncChannel = await this.#open(SYNC_PATH, JSON.stringify, decode);
    channel.send({ type: "hello", protocol: PROTOCOL_VERSION, userId: this.member.userId });
    await channel.until(({ type }) => type === "welcome");
    return channel;
  }

  notes(): Promise<Channel<RoomMessage, RoomMessage>> {
    const address = roomAddress(this.member.userId, this.member.workspaceId, "notes");
    return this.#open(`${ROOMS_PATH}/${address}`, encodeRoomMessage, decodeRoomMessage);
  }

  end() {
    for (const ws of this.#sockets) ws.terminate();
  }

  async #open(path, encode, decode) {
    const ws = new WebSocket(this.http.socketUrl(path), { headers: this.http.headers });
    this.#sockets.push(ws);
    let closedWith = 0;
    ws.on("error", () => {}).on("close", (code) => {
      closedWith = code;
    });
    const messages = on(ws, "message", { close: ["close"] });
    await once(ws, "open");
    return {
      send: (message) => ws.send(encode(message)),
      async until(matches) {
        for (;;) {
          const { done, value } = await messages.next();
          if (done) throw new Error(`The socket closed with ${closedWith}`);
          const message = decode(value[0]);
          if (matches(message)) return message;
        }
      },
    };
  }
}

/** One device's way to the firm: it stays with a server until that fails, then moves to the next in the list. */
export class Route {
  failures = 0;
  lastFailure = "";
  /** The server that it is with, or was with last. */
  url = "";
  #visit: Visit | null = null;
  #ended = false;

  /** The list is read anew at every try, so its owner may change it. */
  constructor(
    readonly urls: readonly string[],
    readonly member: Member,
    readonly first = 0,
  ) {}

  /** Tries until `work` has returned, or the route is ended. */
  async persist(work: (visit: Visit) => Promise<unknown>) {
    while (!this.#ended) {
      const url = this.urls[(this.first + this.failures) % this.urls.length];
      if (url) {
        this.url = url;
        this.#visit = new Visit(url, this.member);
        try {
          return await work(this.#visit);
        } catch (error) {
          this.failures++;
          this.lastFailure = `${error}`;
        } finally {
          this.#visit.end();
        }
      }
      await pause(RETRY_MS);
    }
  }

  end() {
    this.#ended = true;
    this.#visit?.end();
  }
}
