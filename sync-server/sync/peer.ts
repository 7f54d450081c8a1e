import type { CloseCode } from "#shared/sync/protocol.ts";

/** Bytes are UTF-8, for what goes to many and is encoded only once. */
export type Text = string | Buffer;

/** The server's end of a socket. */
export interface Peer<Message = Text> {
  /** `flushed` is called once the message has left this process. */
  send(message: Message, flushed?: () => void): void;
  /** Nothing is sent or received after this. */
  close(code: CloseCode): void;
}

export interface Listener<Message = string> {
  /** Resolves when the message has been dealt with. It never rejects. */
  receive(message: Message): Promise<void>;
  closed(): void;
}
