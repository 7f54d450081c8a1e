import { type Category, categories } from "#shared/categories/tables.ts";
import { byPosition } from "#shared/invoices/save.ts";
import { type Invoice, invoices, type Line, lines } from "#shared/invoices/tables.ts";
import { partners } from "#shared/parties/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { MAX_PROPOSED_LINES } from "#shared/suggestions/commands.ts";
import { ruleFor } from "#shared/suggestions/rules.ts";
import { categoryRules } from "#shared/suggestions/tables.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import { recentLearner, spending } from "./recent-examples.ts";

const FIELDS = ["number", "issueDate", "dueDate", "currency", "tax", "total"] as const;
export type AskedField = (typeof FIELDS)[number];

const SURE_ENOUGH = 0.6;

/** What neither the reader, a rule, the learner nor a person has settled. */
export interface Doubts {
  invoice: Invoice;
  fields: AskedField[];
  lines: Line[];
  partner: string;
  categories: Category[];
}

export async function findDoubts(db: Database, workspaceId: WorkspaceId, invoiceId: Id): Promise<Doubts | null> {
  const store = new Draft(new SqlRows(db, workspaceId), ["books"]);
  const invoice = await store.get(invoices, invoiceId);
  if (!invoice || invoice.voided) return null;
  const { direction, partnerId, bookingDate: date } = invoice;
  const fields = FIELDS.filter(
    (field) => !invoice.checked && invoice.doubts.includes(field) && !invoice.editors[field],
  );

  const partner = (await store.get(partners, partnerId))?.name ?? "";
  const inUse = (await store.all(categories)).filter((each) => !each.archived && each.direction === direction);
  const rules = await store.all(categoryRules);
  const open = (await store.find(lines, "invoiceId", invoiceId))
    .filter((line) => !line.voided && !line.categoryId && !line.proposedCategoryId)
    .filter(({ description }) => !ruleFor(rules, { partnerId, description }))
    .sort(byPosition)
    .slice(0, MAX_PROPOSED_LINES);
  const doubts = { invoice, fields, lines: [], partner, categories: inUse };
  if (open.length === 0 || inUse.length === 0) return doubts;

  const learner = await recentLearner(db, workspaceId);
  const options = inUse.map(({ id, name }) => ({ category: id, name, direction }));
  const unsure = open.filter(({ description, baseNet, net }) => {
    const suggestion = learner.suggest(
      { date, partner, description, amount: spending(direction, baseNet ?? net) },
      options,
    );
    return (suggestion?.confidence ?? 0) < SURE_ENOUGH;
  });
  return { ...doubts, lines: unsure };
}
