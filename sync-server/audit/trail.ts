import { hash } from "node:crypto";
import { type AuditEntry, auditEntries, hashedText } from "#shared/audit/tables.ts";
import type { Change } from "#shared/records/store.ts";
import { numberedId, type UserId } from "#shared/values/id.ts";
import { cutToFit } from "#shared/values/text.ts";
import { compiledOnce } from "../storage/compiled-once.ts";
import type { Database } from "../storage/schema.ts";

const MAX_SENTENCE_CHARS = 4000;

export type Deed = Pick<AuditEntry, "title" | "sentence" | "refusal" | "subjects">;
export type Occasion = Pick<AuditEntry, "userId" | "madeAt" | "receivedAt">;

/** The end of a workspace's chain. It is kept outside the trail, so that entries cut from the end are noticed too. */
export interface ChainEnd {
  auditHead: number;
  auditHash: string;
}

const selectName = compiledOnce((db, { userId }: { userId: UserId }) =>
  db.selectFrom("users").select("name").where("id", "=", userId),
);

export class Trail {
  readonly #db: Database;
  readonly #names = new Map<UserId, string>();
  end: ChainEnd;

  constructor(db: Database, end: ChainEnd) {
    this.#db = db;
    this.end = end;
  }

  /** The rows that add these deeds to the chain. */
  async append(deeds: readonly Deed[], { userId, madeAt, receivedAt }: Occasion): Promise<Change[]> {
    if (deeds.length === 0) return [];
    const userName = await this.#nameOf(userId);
    return deeds.map(({ title, sentence, refusal, subjects }) => {
      const position = this.end.auditHead + 1;
      const row = {
        // In order, so that a commit's entries share a page of the index.
        id: numberedId(position),
        position,
        userId,
        madeAt,
        receivedAt,
        userName,
        title,
        sentence: cutToFit(sentence, MAX_SENTENCE_CHARS),
        // A refusal may quote bad input, and text that changes when it is stored would break the chain.
        refusal: refusal && cutToFit(refusal, MAX_SENTENCE_CHARS),
        subjects,
        hash: "",
      };
      // What `hashOf` gives, several times as fast.
      row.hash = hash("sha256", hashedText(row, this.end.auditHash));
      this.end = { auditHead: position, auditHash: row.hash };
      return { table: auditEntries.name, id: row.id, row };
    });
  }

  async #nameOf(userId: UserId | null): Promise<string> {
    if (userId === null) return "Counterfoil";
    const name = this.#names.get(userId) ?? (await selectName(this.#db, { userId }))[0]?.name;
    if (name === undefined) throw new Error("The author of a change has no account.");
    this.#names.set(userId, name);
    return name;
  }
}
