import { type Call, describe, type Outcome } from "#shared/commands/execute.ts";
import { commandNamed } from "#shared/commands/registry.ts";
import { lines } from "#shared/invoices/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import type { RowSource } from "#shared/records/store.ts";
import { subjectsChanged, subjectsNamed } from "./subjects.ts";
import type { Deed } from "./trail.ts";

/** What a command did, or was refused, in sentences. `rows` must still be as they were before it. */
export async function deedsOf(call: Call, outcome: Outcome, rows: RowSource): Promise<Deed[]> {
  const command = commandNamed(call.name, call.version);
  const title = command?.title ?? "An unknown kind of change";
  const { changes, problems, items } = outcome;
  const whole = problems.find(({ entered }) => entered === undefined);
  if (!whole && (command?.unaudited || changes.length + problems.length === 0)) return [];

  const store = new Draft(rows);
  if (items.length > 0) {
    const deeds: Deed[] = [];
    for (const { table, id, sentence, refusal = null } of items) {
      const subject = table === lines.name ? (await store.get(lines, id))?.invoiceId : id;
      deeds.push({ title, sentence, refusal, subjects: subject ? [subject] : [] });
    }
    return deeds;
  }
  const named = problems.length > 0 ? await subjectsNamed(store, command?.input.safeParse(call.input).data) : [];
  const refused = problems.flatMap(({ entered, reason }) =>
    entered === undefined ? [] : { title, sentence: entered, refusal: reason, subjects: named },
  );
  if (!whole && changes.length === 0) return refused;
  const sentence = (await describe(call, rows)).join("; ");
  const subjects = whole ? named : subjectsChanged(changes);
  return [{ title, sentence, refusal: whole?.reason ?? null, subjects }, ...refused];
}
