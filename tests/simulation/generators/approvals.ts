import { decideApproval, setApprovalThreshold } from "#shared/approvals/commands.ts";
import { figuresOf } from "#shared/approvals/rules.ts";
import { APPROVAL_SETTINGS_ID, approvalSettings, approvals } from "#shared/approvals/tables.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { type Invoice, invoices, lines } from "#shared/invoices/tables.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { ADMINS } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";

/** Without a reason, an approval. */
export async function decisionOn(
  store: ReadStore,
  invoice: Invoice,
  reason: string | null,
): Promise<InputOf<typeof decideApproval>> {
  const figures = figuresOf(invoice, await store.find(lines, "invoiceId", invoice.id));
  return { invoiceId: invoice.id, figures, reason, saw: (await store.get(approvals, invoice.id))?.approved ?? null };
}

export const APPROVALS: Generator[] = [
  generator(setApprovalThreshold, {
    by: ADMINS,
    weight: 1,
    make: async ({ dice }) => ({ input: { threshold: dice.pick([null, 0, 10_000, 60_000]) } }),
    wishes: async (store, { threshold }) => [
      ((await store.get(approvalSettings, APPROVAL_SETTINGS_ID))?.threshold ?? null) === threshold,
    ],
  }),
  generator(decideApproval, {
    by: ADMINS,
    weight: 4,
    async make({ dice, pick, store, word }) {
      const invoice = await pick(invoices);
      return invoice && { input: await decisionOn(store, invoice, dice.chance(50) ? word() : null) };
    },
    async wishes(store, { invoiceId, figures, reason }) {
      const decision = await store.get(approvals, invoiceId);
      return [decision?.figures === figures && decision.reason === reason];
    },
  }),
];
