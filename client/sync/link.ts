import {
  type Cursor,
  type DeviceMessage,
  type Envelope,
  MAX_COMMANDS_PER_PUSH,
  type MessageOf,
  type Position,
  PROTOCOL_VERSION,
} from "#shared/sync/protocol.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { bytesOf } from "./make-envelope.ts";
import type { QueuedCommand } from "./outbox-schema.ts";
import type { Replica } from "./replica.ts";

/** A push is cut here, unless one command alone is larger. */
const BYTES_PER_PUSH = 512 * 1024;

function nextPush(queue: readonly QueuedCommand[]): Envelope[] {
  const commands: Envelope[] = [];
  let bytes = 0;
  for (const { envelope } of queue.slice(0, MAX_COMMANDS_PER_PUSH)) {
    bytes += bytesOf(envelope);
    if (commands.length > 0 && bytes > BYTES_PER_PUSH) break;
    commands.push(envelope);
  }
  return commands;
}

/** What has been asked of the server on one connection. A new connection starts from nothing, and asks again. */
export class Link {
  readonly #send: (text: string) => void;
  readonly #following = new Map<WorkspaceId, { caughtUp: boolean }>();
  readonly #pushing = new Set<WorkspaceId>();
  /** Where the last page of each snapshot ended. The replica knows that only once it has written the page. */
  readonly #paged = new Map<WorkspaceId, { cursor: Cursor; next: Position | null }>();
  readonly #csvFormat: number | undefined;
  #awaitsPage = false;
  welcomed = false;

  constructor(send: (text: string) => void, userId: UserId, csvFormat?: number) {
    this.#send = send;
    this.#csvFormat = csvFormat;
    this.#say({ type: "hello", protocol: PROTOCOL_VERSION, userId });
  }

  isCaughtUp(workspaceId: WorkspaceId): boolean {
    return this.#following.get(workspaceId)?.caughtUp ?? false;
  }

  /** Follows the log if the replica can, and otherwise asks for a page. Only one page is on its way at a time. */
  pull(workspaceId: WorkspaceId, replica: Replica): void {
    if (this.#following.has(workspaceId)) return;
    const { cursor, next } = this.#paged.get(workspaceId) ?? {
      cursor: replica.cursor,
      next: replica.state.snapshot?.position ?? null,
    };
    if (cursor && !next) {
      this.#paged.delete(workspaceId);
      this.#following.set(workspaceId, { caughtUp: false });
      this.#say({ type: "follow", workspaceId, cursor });
    } else if (!this.#awaitsPage) {
      this.#awaitsPage = true;
      this.#say({
        type: "snapshot",
        workspaceId,
        resume: cursor && next && { cursor, position: next },
        csvFormat: this.#csvFormat,
      });
    }
  }

  /** One push per workspace is on its way at a time. Whatever is made meanwhile goes together in the next. */
  push(workspaceId: WorkspaceId, queue: readonly QueuedCommand[]): void {
    if (queue.length === 0 || this.#pushing.has(workspaceId)) return;
    this.#pushing.add(workspaceId);
    this.#say({ type: "push", workspaceId, commands: nextPush(queue) });
  }

  heard(message: MessageOf<"page" | "changes" | "verdicts" | "stale">): void {
    if (message.type === "page") {
      this.#awaitsPage = false;
      this.#paged.set(message.workspaceId, { cursor: message.cursor, next: message.next });
    }
    if (message.type === "stale") this.#following.delete(message.workspaceId);
    if (message.type === "changes") this.#following.set(message.workspaceId, { caughtUp: message.caughtUp });
    if ("verdicts" in message && message.verdicts.length > 0) this.#pushing.delete(message.workspaceId);
  }

  #say(message: DeviceMessage): void {
    this.#send(JSON.stringify(message));
  }
}
