import { makeMatch, undoMatch } from "#shared/matching/commands.ts";
import type { Part } from "#shared/matching/matcher/proposal.ts";
import { matchIdFor } from "#shared/matching/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { step } from "../sync/step.ts";
import type { Undoable } from "../undo/undoable.ts";

export function matchMaking(transactionId: Id | null, parts: Part[], reasons: string[] = []): Undoable {
  return {
    forth: () => [step(makeMatch, { transactionId, parts, reasons })],
    back: () => [step(undoMatch, { matchId: matchIdFor(transactionId, parts) })],
  };
}
