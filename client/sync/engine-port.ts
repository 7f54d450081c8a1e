import type { Envelope } from "#shared/sync/protocol.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import { Observable } from "./observable.ts";
import { engineName } from "./storage-names.ts";
import type { ChannelMessage, EngineStatus, Question, Reply } from "./tab-messages.ts";

/** `saved` is heard only in the tab that has put the commands in the outbox. */
export type News = ChannelMessage | { type: "saved"; workspaceId: WorkspaceId; commands: Envelope[] };

interface Asked {
  question: Question;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** A tab's line to the engine, whichever tab runs it. */
export class EnginePort {
  readonly #channel: BroadcastChannel;
  readonly #replies = new BroadcastChannel(`counterfoil-tab-${newId()}`);
  readonly #asked = new Map<number, Asked>();
  readonly #listeners = new Set<(news: News) => void>();
  #lastId = 0;
  /** Null until an engine has spoken. */
  readonly status = new Observable<EngineStatus | null>(null);

  constructor(userId: UserId) {
    this.#channel = new BroadcastChannel(engineName(userId));
    this.#channel.onmessage = ({ data: message }: MessageEvent<ChannelMessage>) => {
      if (message.type === "status") this.status.set(message.status);
      if (message.type === "engineStarted") for (const [id, { question }] of this.#asked) this.#pose(id, question);
      this.announce(message);
    };
    this.#replies.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      const asked = this.#asked.get(reply.id);
      this.#asked.delete(reply.id);
      if ("error" in reply) asked?.reject(new Error(reply.error));
      else asked?.resolve(reply.answer);
    };
    this.tell({ type: "tabOpened" });
  }

  tell(message: ChannelMessage): void {
    this.#channel.postMessage(message);
  }

  announce(news: News): void {
    for (const listener of this.#listeners) listener(news);
  }

  listen(listener: (news: News) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /**
   * Waits for an engine if there is none, and outlives a change of leader. If it is withdrawn while it waits for its
   * turn there, it rejects.
   */
  ask<Answer>(question: Question, withdrawn?: AbortSignal): Promise<Answer> {
    const id = ++this.#lastId;
    withdrawn?.addEventListener("abort", () => {
      if (this.#asked.has(id)) this.tell({ type: "withdraw", replyTo: this.#replies.name, id });
    });
    return new Promise((resolve, reject) => {
      this.#asked.set(id, { question, resolve, reject });
      this.#pose(id, question);
    });
  }

  #pose(id: number, question: Question): void {
    this.tell({ type: "ask", replyTo: this.#replies.name, id, question });
  }
}
