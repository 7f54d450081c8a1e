import { decideApproval, setApprovalThreshold } from "#shared/approvals/commands.ts";
import { figuresOf } from "#shared/approvals/rules.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { command, type Feature } from "../feature.ts";
import { FIRM_SIDE, LEAD } from "../people.ts";

const sendBack = (invoiceId: string, figures: string, reason: string) => ({ invoiceId, figures, reason, saw: null });

export const APPROVALS: Feature = {
  async furnish({ run, work, ids }) {
    const store = new Draft(new SqlRows(work.db, ids.workspaceId));
    const figures = figuresOf(
      await store.get(invoices, ids.invoice),
      await store.find(lines, "invoiceId", ids.invoice),
    );
    await run("accountantAdmin", setApprovalThreshold, { threshold: 1000 });
    await run("accountantAdmin", decideApproval, sendBack(ids.invoice, figures, "Too dear"));
    return { figures };
  },
  permissions: { "approvals.configure": LEAD, "approvals.decide": LEAD },
  tables: { approvalSettings: FIRM_SIDE, approvals: FIRM_SIDE },
  commands: [
    command(setApprovalThreshold, LEAD, { threshold: null }),
    command(decideApproval, LEAD, (ids) => sendBack(ids.invoice, ids.figures, "Not ours")),
  ],
};
