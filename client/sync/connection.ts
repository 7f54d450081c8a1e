import {
  CLOSE,
  type DeviceMessage,
  decodeMessage,
  type ServerMessage,
  SYNC_PATH,
  serverMessageSchema,
} from "#shared/sync/protocol.ts";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 8000;
const PING_AFTER_MS = 10_000;
const FIRST_PATIENCE_MS = 25_000;
const LONGEST_PATIENCE_MS = 300_000;
const PING: DeviceMessage = { type: "ping" };

export type ConnectionState = "connecting" | "online" | "offline" | "signedOut" | "outdated" | "serverFull";

interface Handlers {
  connected(send: (text: string) => void): void;
  received(message: ServerMessage): void;
  disconnected(): void;
  stateChanged(): void;
}

export function socketUrl(path: string): string {
  return `${location.origin.replace(/^http/, "ws")}${path}`;
}

function stateAfter(closeCode: number | undefined): ConnectionState {
  if (closeCode === CLOSE.signedOut) return "signedOut";
  if (closeCode === CLOSE.unknownProtocol) return "outdated";
  if (closeCode === CLOSE.noRoom) return "serverFull";
  return closeCode === CLOSE.accessChanged ? "connecting" : "offline";
}

/** Keeps one socket to the server open, and notices when it has silently died. */
export class Connection {
  readonly #handlers: Handlers;
  #socket: WebSocket | null = null;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #patienceMs = FIRST_PATIENCE_MS;
  #lastSignOfLife = 0;
  #bufferedBytes = 0;
  state: ConnectionState = "connecting";

  constructor(handlers: Handlers) {
    this.#handlers = handlers;
    setInterval(() => this.#checkPulse(), PING_AFTER_MS / 2);
    this.#open();
  }

  /** For when the network or the sign-in has changed. */
  reconnect(): void {
    this.#drop();
    this.#failures = 0;
    if (this.state !== "offline") this.#setState("connecting");
    this.#open();
  }

  #open(): void {
    const socket = new WebSocket(socketUrl(SYNC_PATH));
    this.#socket = socket;
    this.#lastSignOfLife = performance.now();
    socket.onopen = () => this.#handlers.connected((text) => socket.readyState === socket.OPEN && socket.send(text));
    socket.onclose = (event) => this.#lost(event.code);
    socket.onmessage = (event: MessageEvent<string>) => {
      this.#lastSignOfLife = performance.now();
      const message = decodeMessage(serverMessageSchema, event.data);
      if (!message) return this.#lost(CLOSE.unknownProtocol);
      // A full server welcomes and sends changes like any other. Only a verdict shows that it stores again.
      if (this.state === "serverFull") {
        if ("verdicts" in message && message.verdicts.length > 0) this.#setState("online");
      } else if (message.type === "welcome") this.#setState("online");
      else this.#failures = 0;
      this.#handlers.received(message);
    };
  }

  #checkPulse(): void {
    const socket = this.#socket;
    if (!socket) return;
    // A long upload that is moving is a sign of life too.
    if (socket.bufferedAmount < this.#bufferedBytes) this.#lastSignOfLife = performance.now();
    const silenceMs = performance.now() - this.#lastSignOfLife;
    if (silenceMs > this.#patienceMs) {
      // The silence may be one large message on a slow line, which would otherwise never get through.
      if (socket.readyState === socket.OPEN) this.#patienceMs = Math.min(this.#patienceMs * 2, LONGEST_PATIENCE_MS);
      this.#lost();
    } else if (silenceMs > PING_AFTER_MS && this.state === "online") socket.send(JSON.stringify(PING));
    this.#bufferedBytes = socket.bufferedAmount;
  }

  #lost(closeCode?: number): void {
    this.#drop();
    this.#setState(stateAfter(closeCode));
    if (this.state === "signedOut" || this.state === "outdated") return;
    const delayMs = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LONGEST_RETRY_MS);
    // At random, so that a restarted server is not met by every device at once.
    this.#retry = setTimeout(() => this.#open(), delayMs * (0.5 + Math.random() / 2));
  }

  #drop(): void {
    clearTimeout(this.#retry);
    const socket = this.#socket;
    if (!socket) return;
    this.#socket = null;
    socket.onopen = socket.onclose = socket.onmessage = null;
    socket.close();
    this.#handlers.disconnected();
  }

  #setState(state: ConnectionState): void {
    this.state = state;
    this.#handlers.stateChanged();
  }
}
