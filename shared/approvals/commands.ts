import { z } from "zod";
import { checkUnlocked } from "../closing/lock.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { conflictWith } from "../commands/conflict.ts";
import { invoiceTitle } from "../invoices/edit.ts";
import { invoices, lines } from "../invoices/tables.ts";
import { markWorkedOn } from "../invoices/worked-on.ts";
import { amountSchema, sayAmount } from "../money/amount.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { idSchema } from "../values/id.ts";
import { descriptionSchema } from "../values/text.ts";
import { figuresOf, preparersOf } from "./rules.ts";
import { APPROVAL_SETTINGS_ID, approvalSettings, approvals } from "./tables.ts";

export const setApprovalThreshold = defineCommand({
  name: "approvals.configure",
  version: 1,
  permission: "approvals.configure",
  title: "Change which invoices need approval",
  input: z.object({ threshold: amountSchema.min(0, "must not be negative").nullable() }),
  async run({ store }, { threshold }) {
    const known = await store.get(approvalSettings, APPROVAL_SETTINGS_ID);
    if ((known?.threshold ?? null) !== threshold) store.put(approvalSettings, { id: APPROVAL_SETTINGS_ID, threshold });
  },
  async describe(store, { threshold }) {
    const say = async (amount: number | null | undefined): Promise<string> =>
      typeof amount === "number" ? `those above ${sayAmount(amount, await baseCurrencyOf(store))}` : "none";
    return [
      `Now ${await say(threshold)}; before, ${await say((await store.get(approvalSettings, APPROVAL_SETTINGS_ID))?.threshold)}`,
    ];
  },
});

const decisionSchema = z.object({
  invoiceId: idSchema,
  /** As its author saw them. */
  figures: idSchema,
  /** Null approves. */
  reason: descriptionSchema.min(1, "must not be empty").nullable(),
  /** Whether its author saw an approval, saw it sent back, or saw no decision. */
  saw: z.boolean().nullable(),
});

async function say(store: ReadStore, { invoiceId, reason }: z.infer<typeof decisionSchema>): Promise<string> {
  const invoice = await store.get(invoices, invoiceId);
  return `${invoice ? invoiceTitle(invoice) : "A removed invoice"}: ${reason === null ? "approved" : `sent back, because “${reason}”`}`;
}

export const decideApproval = defineCommand({
  name: "approval.decide",
  version: 1,
  permission: "approvals.decide",
  title: "Approve an invoice, or send it back",
  input: decisionSchema,
  async run({ store, userId, now, reject }, input) {
    const { invoiceId, figures, reason } = input;
    const approved = reason === null;
    const invoice = await mustGet(store, invoices, invoiceId, "invoice");
    const earlier = await store.get(approvals, invoiceId);
    if (earlier?.figures === figures && earlier.reason === reason) return;
    checkUnlocked(invoice);
    const own = await store.find(lines, "invoiceId", invoiceId);
    if (figuresOf(invoice, own) !== figures)
      throw new Refusal("The invoice's figures have changed since you saw them. Look at it again.");
    if (approved && userId && preparersOf(invoice, own).has(userId))
      throw new Refusal("You prepared this invoice, so someone else has to approve it.");
    if (approved && own.some((line) => !line.voided && !line.categoryId))
      throw new Refusal("It can be approved once every line has a category.");
    if (earlier?.decidedBy && earlier.decidedBy !== userId && earlier.approved !== input.saw) {
      const deed = earlier.approved ? "approved it" : `sent it back, because “${earlier.reason}”`;
      return reject(
        await conflictWith(store, earlier.decidedBy, {
          deed,
          entered: await say(store, input),
          useMine: { ...input, saw: earlier.approved },
        }),
      );
    }
    store.put(approvals, { id: invoiceId, figures, approved, decidedBy: userId, decidedAt: now, reason });
    await markWorkedOn({ store, userId }, [invoiceId]);
  },
  describe: async (store, input) => [await say(store, input)],
});
