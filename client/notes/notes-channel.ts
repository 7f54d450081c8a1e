import * as decoding from "lib0/decoding";
import { WebsocketProvider } from "y-websocket";
import type * as Y from "yjs";
import { encodeRoomMessage, ROOM_MESSAGE } from "#shared/notes/room-messages.ts";
import { ROOMS_PATH } from "#shared/notes/rooms.ts";
import { socketUrl } from "../sync/connection.ts";

export type Flushed = { revision: string } | { closeCode: number | undefined };

/** A y-websocket connection that can say when the server has stored an update. It is spent once it has closed. */
export class NotesChannel {
  readonly #provider: WebsocketProvider;
  readonly #synced: Promise<void>;
  readonly #closed: Promise<Flushed>;
  #onFlushed = (_: Flushed): void => {};
  isSpent = false;

  constructor(address: string, doc: Y.Doc) {
    // Tabs get their updates from the engine, so y-websocket's own channel between tabs stays off.
    const provider = new WebsocketProvider(socketUrl(ROOMS_PATH), address, doc, { disableBc: true });
    provider.awareness.setLocalState(null);
    provider.messageHandlers[ROOM_MESSAGE.flush] = (_, decoder) =>
      this.#onFlushed({ revision: decoding.readVarString(decoder) });
    this.#provider = provider;
    this.#synced = new Promise((resolve) => provider.once("sync", () => resolve()));
    this.#closed = new Promise((resolve) => {
      provider.once("connection-close", (event) => {
        resolve({ closeCode: event?.code });
        queueMicrotask(() => this.close());
      });
    });
  }

  /** Sends the updates, and waits until they, and all that the handshake sent, are on the server's disk. */
  flush(updates: readonly Uint8Array[]): Promise<Flushed> {
    const flushed = new Promise<Flushed>((resolve) => {
      this.#onFlushed = resolve;
    });
    void this.#synced.then(() => {
      for (const content of updates) this.#provider.ws?.send(encodeRoomMessage({ type: "update", content }));
      this.#provider.ws?.send(encodeRoomMessage({ type: "flush", revision: "" }));
    });
    return Promise.race([flushed, this.#closed]);
  }

  close(): void {
    if (this.isSpent) return;
    this.isSpent = true;
    this.#provider.destroy();
    this.#provider.awareness.destroy();
  }
}
