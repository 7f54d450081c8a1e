import { type AuditEntry, auditEntries, hashOf } from "#shared/audit/tables.ts";
import type { Change } from "#shared/records/store.ts";
import { deriveId, type UserId } from "#shared/values/id.ts";
import { cutToFit } from "#shared/values/text.ts";
import { userWithId } from "../auth/users.ts";
import type { Database } from "../storage/schema.ts";

const MAX_SENTENCE_CHARS = 4000;

export type Deed = Pick<AuditEntry, "title" | "sentence" | "refusal" | "subjects">;
export type Occasion = Pick<AuditEntry, "userId" | "madeAt" | "receivedAt">;

/** The end of a workspace's chain. It is kept outside the trail, so that entries cut from the end are noticed too. */
export interface ChainEnd {
  auditHead: number;
  auditHash: string;
}

export class Trail {
  readonly #db: Database;
  readonly #names = new Map<UserId, string>();
  end: ChainEnd;

  constructor(db: Database, end: ChainEnd) {
    this.#db = db;
    this.end = end;
  }

  /** The rows that add these deeds to the chain. */
  async append(deeds: readonly Deed[], occasion: Occasion): Promise<Change[]> {
    if (deeds.length === 0) return [];
    const userName = await this.#nameOf(occasion.userId);
    return deeds.map((deed) => {
      const position = this.end.auditHead + 1;
      const id = deriveId("auditEntry", position);
      const entry = {
        id,
        position,
        ...occasion,
        userName,
        ...deed,
        sentence: cutToFit(deed.sentence, MAX_SENTENCE_CHARS),
        // A refusal may quote bad input, and text that changes when it is stored would break the chain.
        refusal: deed.refusal && cutToFit(deed.refusal, MAX_SENTENCE_CHARS),
      };
      const row = { ...entry, hash: hashOf(entry, this.end.auditHash) };
      this.end = { auditHead: position, auditHash: row.hash };
      return { table: auditEntries.name, id, row };
    });
  }

  async #nameOf(userId: UserId | null): Promise<string> {
    if (userId === null) return "Counterfoil";
    const name = this.#names.get(userId) ?? (await userWithId(this.#db, userId)).name;
    this.#names.set(userId, name);
    return name;
  }
}
