import { z } from "zod";
import type { Standing } from "#shared/access/roles.ts";
import {
  CLOSE,
  type DeviceMessage,
  decodeMessage,
  deviceMessageSchema,
  type MessageOf,
  PROTOCOL_VERSION,
  type ServerMessage,
} from "#shared/sync/protocol.ts";
import { SerialQueue } from "#shared/sync/serial-queue.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { accountOf } from "../membership/account.ts";
import { standingOf } from "../membership/standing.ts";
import { isDiskFull } from "../storage/disk-full.ts";
import type { Commit } from "./committer.ts";
import type { Feed, Following } from "./feed.ts";
import { locate } from "./log-reader.ts";
import { hasTooManyParts } from "./message-size.ts";
import type { Listener, Peer } from "./peer.ts";
import { snapshotPage } from "./snapshot.ts";

export interface SessionParts {
  core: Core;
  commit: Commit;
  feedOf(workspaceId: WorkspaceId): Feed;
  rowsPerPage: number;
}

/** All that a hello holds in every version of the protocol. */
const anyHelloSchema = z.object({ type: z.literal("hello"), protocol: z.int() });

function speaksAnotherProtocol(text: string): boolean {
  const hello = decodeMessage(anyHelloSchema, text);
  return hello !== null && hello.protocol !== PROTOCOL_VERSION;
}

/** One device's connection. Its messages are dealt with one at a time, in order. */
export class DeviceSession implements Listener {
  readonly #parts: SessionParts;
  readonly #userId: UserId;
  readonly #peer: Peer;
  readonly #queue = new SerialQueue();
  readonly #following = new Map<WorkspaceId, Following>();
  #state: "new" | "greeted" | "closed" = "new";

  constructor(parts: SessionParts, userId: UserId, peer: Peer) {
    this.#parts = parts;
    this.#userId = userId;
    this.#peer = peer;
  }

  receive(text: string): Promise<void> {
    return this.#queue.run(async () => {
      if (this.#state === "closed") return;
      if (hasTooManyParts(text)) return this.#peer.close(CLOSE.tooLarge);
      if (this.#state === "new" && speaksAnotherProtocol(text)) return this.#peer.close(CLOSE.unknownProtocol);
      const message = decodeMessage(deviceMessageSchema, text);
      if (!message || (message.type === "hello") !== (this.#state === "new")) return this.#peer.close(CLOSE.malformed);
      try {
        await this.#handle(message);
      } catch (error) {
        this.#parts.core.logger.error({ err: error, message: message.type }, "A device's message failed");
        this.#peer.close(isDiskFull(error) ? CLOSE.noRoom : CLOSE.serverFault);
      }
    });
  }

  closed(): void {
    this.#state = "closed";
    for (const following of this.#following.values()) following.stop();
    this.#following.clear();
  }

  async #handle(message: DeviceMessage): Promise<void> {
    switch (message.type) {
      case "hello":
        return this.#hello(message);
      case "ping":
        return this.#send({ type: "pong" });
      case "snapshot":
        return this.#snapshot(message);
      case "follow":
        return this.#follow(message);
      case "push":
        return this.#push(message);
      default:
        return message satisfies never;
    }
  }

  async #hello({ userId }: MessageOf<"hello">): Promise<void> {
    // Another user has signed in on this browser since. This device's queue must not be sent in their name.
    if (userId !== this.#userId) return this.#peer.close(CLOSE.signedOut);
    this.#state = "greeted";
    this.#send({ type: "welcome", account: await accountOf(this.#parts.core.db, userId) });
  }

  async #snapshot(request: MessageOf<"snapshot">): Promise<void> {
    const standing = await this.#standingIn(request.workspaceId);
    if (!standing) return this.#peer.close(CLOSE.accessChanged);
    const page = await snapshotPage(this.#parts.core.db, request, standing, this.#parts.rowsPerPage);
    if ((await this.#standingIn(request.workspaceId)) !== standing) return this.#peer.close(CLOSE.accessChanged);
    this.#send(page);
  }

  async #follow({ workspaceId, cursor }: MessageOf<"follow">): Promise<void> {
    const standing = await this.#standingIn(workspaceId);
    if (!standing || this.#following.has(workspaceId)) return this.#peer.close(CLOSE.accessChanged);
    const seq = await locate(this.#parts.core.db, workspaceId, standing, cursor);
    if (seq === null) return this.#send({ type: "stale", workspaceId });
    if (this.#state === "closed") return;
    const start = { userId: this.#userId, peer: this.#peer, cursor, seq };
    this.#following.set(workspaceId, this.#parts.feedOf(workspaceId).follow(start));
  }

  async #push({ workspaceId, commands }: MessageOf<"push">): Promise<void> {
    if (commands.length === 0) return;
    const verdicts = await this.#parts.commit({ workspaceId, userId: this.#userId, commands });
    const following = this.#following.get(workspaceId);
    if (following) await following.answer(verdicts);
    else this.#send({ type: "verdicts", workspaceId, verdicts });
  }

  #standingIn(workspaceId: WorkspaceId): Promise<Standing | null> {
    return standingOf(this.#parts.core.db, workspaceId, this.#userId);
  }

  #send(message: ServerMessage): void {
    this.#peer.send(JSON.stringify(message));
  }
}
