import { transactions } from "#shared/bank/tables.ts";
import { invoiceIdFor, invoices, lines } from "#shared/invoices/tables.ts";
import { allocations } from "#shared/matching/tables.ts";
import type { Change, ReadStore } from "#shared/records/store.ts";
import { cellOf } from "#shared/records/table.ts";
import { type Id, idSchema } from "#shared/values/id.ts";

/** More than this, as in an import or a close, and an entry is about the books rather than about each row. */
const MOST_SUBJECTS = 200;

function fewDistinct(ids: readonly Id[]): Id[] {
  const distinct = [...new Set(ids)];
  return distinct.length <= MOST_SUBJECTS ? distinct : [];
}

export function subjectsChanged(changes: readonly Change[]): Id[] {
  return fewDistinct(
    changes.flatMap(({ table, id, row }) => {
      if (["invoices", "transactions", "approvals"].includes(table)) return id;
      return table === "lines" && row ? String(cellOf(row, "invoiceId")) : [];
    }),
  );
}

function idsIn(value: unknown): Id[] {
  if (typeof value === "string") return idSchema.safeParse(value).data ? [value] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(idsIn) : [];
}

/** A refused command changes nothing, so it is about the rows that its checked input names. */
export async function subjectsNamed(store: ReadStore, input: unknown): Promise<Id[]> {
  const ids = fewDistinct(idsIn(input));
  const named = [
    ...(await store.getMany(invoices, [...ids, ...ids.map(invoiceIdFor)])),
    ...(await store.getMany(transactions, ids)),
  ];
  const parts = [];
  for (const id of ids) parts.push(...(await store.find(allocations, "matchId", id)));
  return fewDistinct([
    ...named.map(({ id }) => id),
    ...(await store.getMany(lines, ids)).map(({ invoiceId }) => invoiceId),
    ...parts.flatMap(({ invoiceId, transactionId }) => [invoiceId, ...(transactionId ? [transactionId] : [])]),
  ]);
}
