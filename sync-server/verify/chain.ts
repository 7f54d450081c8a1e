import { hashOf } from "#shared/audit/tables.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { ChainEnd } from "../audit/trail.ts";
import type { Database } from "../storage/schema.ts";
import { sayMissing } from "./findings.ts";

function parsed(text: unknown): string[] {
  try {
    return JSON.parse(String(text));
  } catch {
    return [String(text)];
  }
}

/** Each entry is checked against the stored hash before it, so one altered entry is named, and not all that follow. */
export async function* checkChain(db: Database, workspaceId: WorkspaceId, end: ChainEnd): AsyncGenerator<string> {
  const entries = db.selectFrom("auditEntries").selectAll().where("workspaceId", "=", workspaceId).orderBy("position");
  let previous = { position: 0, hash: "" };
  for await (const entry of entries.stream()) {
    const { position } = entry;
    if (position <= previous.position) {
      yield `An extra audit entry claims position ${position}.`;
      continue;
    }
    if (position > previous.position + 1) yield sayMissing("Audit", previous.position + 1, position - 1);
    else if (hashOf({ ...entry, subjects: parsed(entry.subjects) }, previous.hash) !== entry.hash)
      yield `Audit entry ${position} does not match its hash: it, or the entry before it, was altered.`;
    previous = entry;
  }
  if (previous.position < end.auditHead) yield sayMissing("Audit", previous.position + 1, end.auditHead);
  else if (previous.position > end.auditHead) yield `The audit chain goes on after its end at entry ${end.auditHead}.`;
  else if (previous.hash !== end.auditHash) yield "The audit chain does not end in the hash that is on record.";
}
