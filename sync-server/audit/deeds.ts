import { type Call, describe, type Outcome } from "#shared/commands/execute.ts";
import { commandNamed } from "#shared/commands/registry.ts";
import { lines } from "#shared/invoices/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import type { Change, RowSource } from "#shared/records/store.ts";
import { cellOf } from "#shared/records/table.ts";
import type { Id } from "#shared/values/id.ts";
import type { Deed } from "./trail.ts";

/** More than this, as in an import or a close, and an entry is about the books rather than about each row. */
const MOST_SUBJECTS = 200;

function subjectsOf(changes: readonly Change[]): Id[] {
  const ids = changes.flatMap(({ table, id, row }) => {
    if (["invoices", "transactions", "approvals"].includes(table)) return id;
    return table === "lines" && row ? String(cellOf(row, "invoiceId")) : [];
  });
  const distinct = [...new Set(ids)];
  return distinct.length <= MOST_SUBJECTS ? distinct : [];
}

/** What a command did, or was refused, in sentences. `rows` must still be as they were before it. */
export async function deedsOf(call: Call, outcome: Outcome, rows: RowSource): Promise<Deed[]> {
  const command = commandNamed(call.name, call.version);
  const title = command?.title ?? "An unknown kind of change";
  const { changes, problems, items } = outcome;
  const whole = problems.find(({ entered }) => entered === undefined);
  if (!whole && (command?.unaudited || changes.length + problems.length === 0)) return [];

  const refused = problems.flatMap(({ entered, reason }) =>
    entered === undefined ? [] : { title, sentence: entered, refusal: reason, subjects: [] },
  );
  if (items.length > 0) {
    const store = new Draft(rows);
    const done: Deed[] = [];
    for (const { table, id, sentence } of items) {
      const subject = table === lines.name ? (await store.get(lines, id))?.invoiceId : id;
      done.push({ title, sentence, refusal: null, subjects: subject ? [subject] : [] });
    }
    return [...done, ...refused];
  }
  if (!whole && changes.length === 0) return refused;
  // A command whose description fails must still be on record.
  const sentence = (await describe(call, rows).catch(() => [])).join("; ");
  return [{ title, sentence, refusal: whole?.reason ?? null, subjects: subjectsOf(changes) }, ...refused];
}
