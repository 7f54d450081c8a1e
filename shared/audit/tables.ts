import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { defineTable, integer, json, type RowOf, text } from "../records/table.ts";
import type { Id, UserId } from "../values/id.ts";

/** Only the server writes these, and only ever adds. */
export const auditEntries = defineTable({
  name: "auditEntries",
  partition: "audit",
  columns: {
    /** From 1, with no gaps. */
    position: integer(),
    /** By the author's device. */
    madeAt: text(),
    receivedAt: text(),
    userId: text<UserId | null>(),
    /** As it was at the time. */
    userName: text(),
    title: text(),
    sentence: text(),
    /** Why it did not take effect. */
    refusal: text<string | null>(),
    /** The invoices and transactions that it is about. */
    subjects: json<Id[]>(),
    hash: text(),
  },
});

export type AuditEntry = RowOf<typeof auditEntries>;

/** Covers the entry before, so that no entry can be changed or removed without breaking all later ones. */
export function hashedText(entry: Omit<AuditEntry, "hash">, previousHash: string): string {
  const { position, madeAt, receivedAt, userId, userName, title, sentence, refusal, subjects } = entry;
  const content = [previousHash, position, madeAt, receivedAt, userId, userName, title, sentence, refusal, subjects];
  return JSON.stringify(content);
}

export function hashOf(entry: Omit<AuditEntry, "hash">, previousHash: string): string {
  return bytesToHex(sha256(utf8ToBytes(hashedText(entry, previousHash))));
}
