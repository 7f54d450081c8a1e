import * as Y from "yjs";
import { closingMemoKey } from "#shared/notes/rooms.ts";
import type { Visit } from "../servers.ts";
import { Actor, compareSequences, type Outcome } from "./actor.ts";

const WORDS_PER_MEMO = 200;

const memoFor = (word: number) => closingMemoKey(`${2000 + Math.floor(word / WORDS_PER_MEMO)}-01`);

/** Types word after word into memos that others type in too. It leaves out Yjs's handshake, which would heal a loss. */
export class NoteTaker extends Actor {
  readonly kind = "notes";
  readonly #doc = new Y.Doc();
  readonly #words: string[] = [];
  #unsent: Uint8Array | null = null;

  async work(visit: Visit) {
    const room = await visit.notes();
    while (this.#unsent || !this.isStopping) {
      this.#unsent ??= this.#type();
      room.send({ type: "update", content: this.#unsent });
      room.send({ type: "flush", revision: "" });
      await this.inFlight(() => room.until(({ type }) => type === "flush"));
      this.#unsent = null;
      this.acknowledged++;
      await this.rest();
    }
  }

  check({ notes }: Outcome) {
    const memos = new Set(this.#words.map((_, index) => memoFor(index)));
    const words = [...memos].flatMap((key) => notes.getText(key).toString().split(" "));
    const own = words.filter((word) => word.startsWith(`${this.#doc.clientID}:`));
    return compareSequences("The note edit", this.#words, own);
  }

  #type() {
    const before = Y.encodeStateVector(this.#doc);
    const memo = this.#doc.getText(memoFor(this.#words.length));
    this.#words.push(`${this.#doc.clientID}:${this.#words.length}`);
    memo.insert(memo.length, `${this.#words.at(-1)} `);
    return Y.encodeStateAsUpdate(this.#doc, before);
  }
}
