import { type Invoice, invoices, type Line, lines } from "../invoices/tables.ts";
import type { Amount } from "../money/amount.ts";
import type { ReadStore, Store } from "../records/store.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";
import { APPROVAL_SETTINGS_ID, approvalSettings, approvals } from "./tables.ts";

const MATERIAL_HEADER = [
  "direction",
  "entityId",
  "partnerId",
  "number",
  "issueDate",
  "deliveryDate",
  "currency",
  "statedRate",
  "tax",
  "total",
  "creditNote",
  "voided",
] as const;
const MATERIAL_LINE = ["net", "tax", "taxRate", "categoryId", "voided"] as const;

/** A digest of all that an approval vouches for. Wording, the due date and payments are not part of it. */
export function figuresOf(invoice: Invoice, own: readonly Line[]): Id {
  const rows = own.map((line) => JSON.stringify([line.id, ...MATERIAL_LINE.map((field) => line[field])])).sort();
  return deriveId("figures", JSON.stringify(MATERIAL_HEADER.map((field) => invoice[field])), ...rows);
}

/** Whoever entered it, or last set any of its figures. */
export function preparersOf(invoice: Invoice, own: readonly Line[]): Set<UserId> {
  const header = [...MATERIAL_HEADER, "documentId"].map((field) => invoice.editors[field]);
  return new Set(
    [...header, ...own.flatMap((line) => MATERIAL_LINE.map((field) => line.editors[field]))].filter(
      (id) => id !== undefined,
    ),
  );
}

/** A closed month met the rule of its day, and a later threshold does not reach back. */
export function needsApproval({ voided, locked, baseTotal }: Invoice, threshold: Amount | null | undefined): boolean {
  return typeof threshold === "number" && !voided && !locked && Math.abs(baseTotal ?? 0) > threshold;
}

export async function lacksApproval(store: ReadStore, candidates: readonly Invoice[]): Promise<Invoice[]> {
  const threshold = (await store.get(approvalSettings, APPROVAL_SETTINGS_ID))?.threshold;
  const needing = candidates.filter((invoice) => needsApproval(invoice, threshold));
  const decided = await store.getMany(
    approvals,
    needing.map(({ id }) => id),
  );
  const approved = new Set(decided.filter((decision) => decision.approved).map(({ id }) => id));
  return needing.filter(({ id }) => !approved.has(id));
}

/** To be called after an invoice or its lines were written. */
export async function withdrawStaleApproval(store: Store, invoiceId: Id): Promise<void> {
  const decision = await store.get(approvals, invoiceId);
  const invoice = decision && (await store.get(invoices, invoiceId));
  if (invoice && decision.figures !== figuresOf(invoice, await store.find(lines, "invoiceId", invoiceId)))
    store.delete(approvals, invoiceId);
}
