import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import type { HttpClient } from "./http-client.ts";

/** A WebSocket that keeps all that it receives. */
export class Socket<Message extends { type: string }> {
  readonly ws: WebSocket;
  readonly received: Message[] = [];
  readonly opened: Promise<unknown>;
  /** Resolves with the close code. */
  readonly closed: Promise<number>;
  #taken = 0;

  constructor(http: HttpClient, path: string, decode: (bytes: Buffer) => Message) {
    this.ws = new WebSocket(http.socketUrl(path), { headers: http.headers });
    this.ws.on("message", (bytes: Buffer) => this.received.push(decode(bytes)));
    // A broken socket also closes, which is what a test waits for.
    this.ws.on("error", () => {});
    this.opened = once(this.ws, "open");
    this.closed = new Promise((resolve) => this.ws.on("close", resolve));
    onTestFinished(() => this.ws.terminate());
  }

  /** The messages not yet taken, up to and including the first that matches. Throws if the socket closes first. */
  async until(matches: (message: Message) => boolean): Promise<Message[]> {
    const start = this.#taken;
    for (;;) {
      const message = this.received[this.#taken];
      if (message) this.#taken++;
      else await this.#arrival();
      if (message && matches(message)) return this.received.slice(start, this.#taken);
    }
  }

  async next<Type extends Message["type"]>(type: Type): Promise<Message & { type: Type }> {
    return (await this.until((message) => message.type === type)).at(-1) as Message & { type: Type };
  }

  async #arrival(): Promise<void> {
    const code = await Promise.race([new Promise((resolve) => this.ws.once("message", () => resolve(0))), this.closed]);
    if (this.#taken === this.received.length) throw new Error(`The socket closed with ${code}`);
  }
}
