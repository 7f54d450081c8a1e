import { addChecklistItem } from "#shared/closing/commands.ts";
import { newId } from "#shared/values/id.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE, LEAD } from "../people.ts";

export const CLOSING: Feature = {
  async furnish({ run }) {
    const id = newId();
    await run("accountant", addChecklistItem, { id, title: "Count the till", month: null });
    return { checklistItem: id };
  },
  permissions: {
    "closing.read": FIRM_SIDE,
    "closing.edit": ACCOUNTANTS,
    "closing.reopen": LEAD,
    "approvals.configure": LEAD,
  },
  partitions: { closing: FIRM_SIDE },
  tables: { checklistItems: FIRM_SIDE },
  commands: [command(addChecklistItem, ACCOUNTANTS, { id: newId(), title: "Accrue the rent", month: "2026-03" })],
};
