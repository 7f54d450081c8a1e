import {
  addChecklistItem,
  closeMonth,
  removeChecklistItem,
  reopenMonth,
  tickChecklistItem,
} from "#shared/closing/commands.ts";
import { newId } from "#shared/values/id.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE, LEAD } from "../people.ts";

const NOTHING = { income: 0, expenses: 0, taxOnIncome: 0, taxOnExpenses: 0, moneyIn: 0, moneyOut: 0 };
const QUIET_MONTH = { month: "2020-01", saw: NOTHING };

/** Furnished before any upload, because an unread one blocks every close. */
export const CLOSING: Feature = {
  async furnish({ run }) {
    const id = newId();
    await run("accountant", addChecklistItem, { id, title: "Count the till", month: null });
    await run("accountant", tickChecklistItem, { itemId: id, month: QUIET_MONTH.month, ticked: true });
    await run("accountant", closeMonth, QUIET_MONTH);
    return { checklistItem: id };
  },
  permissions: { "closing.read": FIRM_SIDE, "closing.edit": ACCOUNTANTS, "closing.reopen": LEAD },
  partitions: { closing: FIRM_SIDE },
  tables: { checklistItems: FIRM_SIDE, ticks: FIRM_SIDE, periods: FIRM_SIDE },
  commands: [
    command(addChecklistItem, ACCOUNTANTS, { id: newId(), title: "Accrue the rent", month: "2026-03" }),
    command(removeChecklistItem, ACCOUNTANTS, (ids) => ({ id: ids.checklistItem })),
    command(tickChecklistItem, ACCOUNTANTS, (ids) => ({ itemId: ids.checklistItem, month: "2026-03", ticked: true })),
    command(closeMonth, ACCOUNTANTS, QUIET_MONTH, { alreadyDone: true }),
    command(reopenMonth, LEAD, { month: QUIET_MONTH.month, reason: "A bill turned up" }),
  ],
};
