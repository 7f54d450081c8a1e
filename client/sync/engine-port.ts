import { newId, type UserId } from "#shared/values/id.ts";
import { Observable } from "./observable.ts";
import { engineName } from "./storage-names.ts";
import type { ChannelMessage, EngineStatus, Question, Reply } from "./tab-messages.ts";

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
  readonly #listeners = new Set<(message: ChannelMessage) => void>();
  #lastId = 0;
  /** Null until an engine has spoken. */
  readonly status = new Observable<EngineStatus | null>(null);

  constructor(userId: UserId) {
    this.#channel = new BroadcastChannel(engineName(userId));
    this.#channel.onmessage = ({ data: message }: MessageEvent<ChannelMessage>) => {
      if (message.type === "status") this.status.set(message.status);
      if (message.type === "engineStarted") for (const [id, { question }] of this.#asked) this.#pose(id, question);
      for (const listener of this.#listeners) listener(message);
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

  listen(listener: (message: ChannelMessage) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Waits for an engine if there is none, and outlives a change of leader. */
  ask<Answer>(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.#asked.set(++this.#lastId, { question, resolve, reject });
      this.#pose(this.#lastId, question);
    });
  }

  #pose(id: number, question: Question): void {
    this.tell({ type: "ask", replyTo: this.#replies.name, id, question });
  }
}
