import { z } from "zod";
import { figuresOf } from "../approvals/rules.ts";
import { approvals } from "../approvals/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { codeIdFor } from "../exports/codes.ts";
import { exportCodes } from "../exports/tables.ts";
import { duplicateKeyOf, flagDuplicates, saveInvoice } from "../invoices/save.ts";
import { type Invoice, invoices, lines } from "../invoices/tables.ts";
import type { Store } from "../records/store.ts";
import { categoryRules, ruleIdFor } from "../suggestions/tables.ts";
import { fold } from "../values/fold.ts";
import { type Id, idSchema } from "../values/id.ts";
import { MAX_NAMES } from "./commands.ts";
import { partners } from "./tables.ts";

function union(...lists: (readonly string[])[]): string[] {
  const all = lists.flat();
  const distinct = all.filter((text, index) => all.findIndex((other) => fold(other) === fold(text)) === index);
  if (distinct.length > MAX_NAMES) throw new Refusal(`A partner can have at most ${MAX_NAMES} other names or tax ids.`);
  return distinct;
}

/** In a closed month an invoice takes the other name, and neither its figures nor its approval change. */
async function moveClosed(store: Store, invoice: Invoice): Promise<void> {
  const decision = await store.get(approvals, invoice.id);
  if (decision)
    store.put(approvals, {
      ...decision,
      figures: figuresOf(invoice, await store.find(lines, "invoiceId", invoice.id)),
    });
  const duplicateKey = duplicateKeyOf(invoice);
  store.put(invoices, { ...invoice, duplicateKey });
  await flagDuplicates(store, duplicateKey);
}

/** Where the partner that stays has a code of its own, that one stands. */
async function moveExportCodes(store: Store, id: Id, intoId: Id): Promise<void> {
  for (const code of (await store.all(exportCodes)).filter(({ subject }) => subject === id)) {
    const moved = { ...code, subject: intoId };
    store.delete(exportCodes, code.id);
    if (!(await store.get(exportCodes, codeIdFor(moved)))) store.put(exportCodes, { ...moved, id: codeIdFor(moved) });
  }
}

/** The partner that stays takes the other's invoices, rules, codes, names and tax ids, so later invoices find it too. */
export const mergePartners = defineCommand({
  name: "partner.merge",
  version: 1,
  permission: "masterData.edit",
  title: "Merge two partners",
  input: z
    .object({ id: idSchema, intoId: idSchema })
    .refine(({ id, intoId }) => id !== intoId, "must name two partners"),
  async run({ store, userId }, { id, intoId }) {
    const staying = await mustGet(store, partners, intoId, "partner");
    const going = await store.get(partners, id);
    if (!going) return;
    const editors = userId ? { ...staying.editors, aliases: userId, taxIds: userId } : staying.editors;
    const aliases = union(staying.aliases, [going.name], going.aliases);
    store.put(partners, { ...staying, aliases, taxIds: union(staying.taxIds, going.taxIds), editors });
    store.delete(partners, id);
    await moveExportCodes(store, id, intoId);

    for (const { id: invoiceId } of await store.find(invoices, "partnerId", id)) {
      // Read again: saving one invoice can change whether the next is a duplicate.
      const moved = { ...(await mustGet(store, invoices, invoiceId, "invoice")), partnerId: intoId };
      if (moved.locked) await moveClosed(store, moved);
      else await saveInvoice(store, moved);
    }
    for (const invoice of await store.find(invoices, "partnerId", intoId)) {
      if (invoice.asRead.partnerId === id)
        store.put(invoices, { ...invoice, asRead: { ...invoice.asRead, partnerId: intoId } });
    }
    for (const rule of (await store.all(categoryRules)).filter(({ partnerId }) => partnerId === id)) {
      const movedId = ruleIdFor(intoId, rule.words);
      store.delete(categoryRules, rule.id);
      if (!(await store.get(categoryRules, movedId)))
        store.put(categoryRules, { ...rule, id: movedId, partnerId: intoId });
    }
  },
  async describe(store, { id, intoId }) {
    const nameOf = async (partnerId: string): Promise<string> =>
      (await store.get(partners, partnerId))?.name ?? "a removed partner";
    return [`${await nameOf(id)} into ${await nameOf(intoId)}`];
  },
});
