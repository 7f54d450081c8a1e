import type { Direction } from "#shared/invoices/direction.ts";
import type { Amount } from "#shared/money/amount.ts";
import { Learner } from "#shared/suggestions/learner/learner.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";

/** The learner runs on the event loop here, and its time grows with its examples. */
const MAX_EXAMPLES = 500;

export const spending = (direction: Direction, net: Amount): Amount => (direction === "expense" ? net : -net);

/** Taught the newest approved lines, and as many of the earlier books' as there is room for. */
export async function recentLearner(db: Database, workspaceId: WorkspaceId): Promise<Learner> {
  const approved = await db
    .selectFrom("invoices")
    .innerJoin("lines", (join) =>
      join.onRef("lines.workspaceId", "=", "invoices.workspaceId").onRef("lines.invoiceId", "=", "invoices.id"),
    )
    .leftJoin("partners", (join) =>
      join.onRef("partners.workspaceId", "=", "invoices.workspaceId").onRef("partners.id", "=", "invoices.partnerId"),
    )
    .select(["lines.id", "description", "categoryId", "lines.net", "baseNet", "direction", "bookingDate", "name"])
    .where("invoices.workspaceId", "=", workspaceId)
    .where("categoryId", "is not", null)
    .where(({ not, or, ref }) => not(or([ref("invoices.voided"), ref("lines.voided")])))
    .orderBy("issueDate", (order) => order.desc().nullsLast())
    .limit(MAX_EXAMPLES)
    .execute();
  const past = await db
    .selectFrom("pastLines")
    .selectAll()
    .where("workspaceId", "=", workspaceId)
    .orderBy("date", (order) => order.desc().nullsLast())
    .limit(MAX_EXAMPLES - approved.length)
    .execute();

  const learner = new Learner();
  for (const { id, date, partner, description, amount, categoryId } of past) {
    learner.set(id, { date, partner, description, amount, category: categoryId });
  }
  for (const { id, bookingDate: date, name, description, direction, baseNet, net, categoryId: category } of approved) {
    const amount = spending(direction, baseNet ?? net);
    if (category) learner.set(id, { date, partner: name ?? "", description, amount, category });
  }
  return learner;
}
