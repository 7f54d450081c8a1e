import type { Duplex } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import type { Logger } from "pino";
import type { WebSocket } from "ws";
import { CLOSE, type CloseCode } from "#shared/sync/protocol.ts";
import type { Session } from "../auth/sessions.ts";
import type { Listener, Peer } from "../sync/peer.ts";
import type { NetworkLimits } from "./network-limits.ts";
import type { OpenSocket, OpenSockets } from "./open-sockets.ts";
import type { Traffic } from "./traffic.ts";

/** A socket that holds less is never dropped for what its user's other sockets hold. */
const HARMLESS_BYTES = 1024 * 1024;
const MAX_UNANSWERED_PINGS = 2;

export interface Speaker {
  /** Whether the device has to speak first. */
  awaitsHello: boolean;
  /** Otherwise all that it sends is text, even what it hands over as bytes. */
  isBinary: boolean;
  join(peer: Peer<string | Uint8Array>): Listener<Buffer>;
}

interface Options {
  stream: Duplex;
  sender: string;
  session: Session;
  speaker: Speaker;
  sockets: OpenSockets;
  traffic: Traffic;
  logger: Logger;
  isStillSignedIn(): Promise<boolean>;
}

/** Joins a WebSocket to the code that speaks its protocol, and keeps it within the network limits. */
export class ServedSocket implements OpenSocket {
  readonly session: Session;
  readonly #ws: WebSocket;
  readonly #options: Options;
  readonly #listener: Listener<Buffer>;
  readonly #heartbeat: NodeJS.Timeout;
  readonly #helloDeadline: NodeJS.Timeout | undefined;
  readonly #unfinished = new Set<Promise<void>>();
  #state: "open" | "finishing" | "closed" = "open";
  #penalty: Promise<void> | null = null;
  #arrivingBytes = 0;
  #unansweredPings = 0;

  constructor(ws: WebSocket, options: Options) {
    const { session, speaker, sockets, stream, traffic } = options;
    this.session = session;
    this.#ws = ws;
    this.#options = options;
    this.#listener = speaker.join({
      close: (code) => this.close(code),
      send: (message, flushed) => {
        if (this.#state !== "closed" && this.#isWithinBounds())
          ws.send(message, { binary: speaker.isBinary }, () => flushed?.());
      },
    });
    sockets.add(session.userId, this);
    this.#heartbeat = setInterval(() => this.#beat(), traffic.limits.heartbeatMs);
    if (speaker.awaitsHello) this.#helloDeadline = setTimeout(() => this.#missHello(), traffic.limits.helloMs);

    // Any byte is a sign of life: on a slow line, a pong waits behind whatever large message is on its way.
    stream.prependListener("data", (chunk: Buffer) => {
      this.#unansweredPings = 0;
      this.#arrivingBytes += chunk.length;
      this.#isWithinBounds();
    });
    ws.on("message", (message: Buffer) => this.#receive(message));
    ws.on("ping", (payload) => {
      if (this.#state !== "closed" && this.#isWithinBounds()) ws.pong(payload);
      this.#charge(1);
    });
    ws.on("pong", () => this.#charge(1));
    // A closing socket can still hold memory, so it counts until it has gone.
    ws.on("close", () => {
      sockets.delete(session.userId, this);
      this.#forget();
    });
  }

  get heldBytes(): number {
    return this.#arrivingBytes + this.#ws.bufferedAmount;
  }

  close(code: CloseCode): void {
    this.#forget();
    this.#ws.resume();
    this.#ws.close(code);
  }

  async finish(): Promise<void> {
    if (this.#state === "open") this.#state = "finishing";
    await Promise.all(this.#unfinished);
    this.close(CLOSE.restarting);
  }

  #receive(message: Buffer): void {
    this.#arrivingBytes = 0;
    if (this.#state !== "open") return;
    clearTimeout(this.#helloDeadline);
    this.#charge(Math.ceil(message.length / this.#options.traffic.limits.bytesPerMessage) || 1);
    const handling = this.#handle(message).then(() => {
      this.#unfinished.delete(handling);
      this.#readOn();
    });
    this.#unfinished.add(handling);
    // Nothing more is read while a message is being dealt with, so a fast sender cannot fill the server's memory.
    if (this.#state === "open") this.#ws.pause();
  }

  async #handle(message: Buffer): Promise<void> {
    const began = performance.now();
    try {
      await this.#listener.receive(message);
    } catch (error) {
      this.#options.logger.error({ err: error }, "A socket's message failed");
      this.close(CLOSE.serverFault);
    }
    this.#options.traffic.events.emit("messageHandled", performance.now() - began);
  }

  /** Past a rate, what follows waits unread in the network's buffers, so nothing is lost. */
  #charge(messages: number): void {
    const { traffic, sender } = this.#options;
    const waitMs = Math.max(
      traffic.quotas.spend("messagesPerUser", this.session.userId, messages),
      traffic.quotas.spend("messagesPerAddress", sender, messages),
    );
    if (waitMs === 0 || this.#penalty || this.#state !== "open") return;
    this.#ws.pause();
    this.#penalty = delay(waitMs, undefined, { ref: false }).then(() => {
      this.#penalty = null;
      this.#readOn();
    });
  }

  #readOn(): void {
    if (this.#unfinished.size === 0 && !this.#penalty) this.#ws.resume();
  }

  /** Drops the socket if not. Its device resumes from its cursor. */
  #isWithinBounds(): boolean {
    if (this.heldBytes <= HARMLESS_BYTES) return true;
    const { sockets, traffic } = this.#options;
    const heldBytes = [...sockets.of(this.session.userId)].reduce((sum, socket) => sum + socket.heldBytes, 0);
    if (heldBytes <= traffic.limits.heldBytesPerUser) return true;
    this.#drop("heldBytesPerUser");
    return false;
  }

  async #beat(): Promise<void> {
    const isServersTurn = this.#ws.isPaused && this.#ws.bufferedAmount === 0;
    if (!isServersTurn && this.#unansweredPings++ >= MAX_UNANSWERED_PINGS) return this.#drop("heartbeatMs");
    this.#ws.ping();
    if (!(await this.#options.isStillSignedIn().catch(() => true))) this.close(CLOSE.signedOut);
  }

  #missHello(): void {
    this.#options.traffic.quotas.reached("helloMs", this.session.userId);
    this.close(CLOSE.silent);
  }

  #drop(limit: keyof NetworkLimits): void {
    this.#options.traffic.quotas.reached(limit, this.session.userId);
    this.#options.sockets.delete(this.session.userId, this);
    this.#forget();
    this.#ws.terminate();
  }

  #forget(): void {
    if (this.#state === "closed") return;
    this.#state = "closed";
    clearInterval(this.#heartbeat);
    clearTimeout(this.#helloDeadline);
    this.#listener.closed();
  }
}
