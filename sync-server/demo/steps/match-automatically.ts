import { transactions } from "#shared/bank/tables.ts";
import { dueOf, openOf, signed } from "#shared/invoices/payment.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { matchAutomatically } from "#shared/matching/commands.ts";
import type { Books } from "#shared/matching/matcher/proposal.ts";
import { proposeMatches } from "#shared/matching/matcher/propose.ts";
import { allocations } from "#shared/matching/tables.ts";
import { partners } from "#shared/parties/tables.ts";
import { baseCurrencyOf } from "#shared/preferences/tables.ts";
import type { ReadStore } from "#shared/records/store.ts";
import type { Row } from "#shared/records/table.ts";
import type { Id } from "#shared/values/id.ts";
import type { Sitting } from "./sitting.ts";

const MAX_ROUNDS = 10;

const byId = <Shape extends Row>(rows: Shape[]): Map<Id | null, Shape> => new Map(rows.map((row) => [row.id, row]));

/** What a device gives the matcher. In the demo, no pair is dismissed and no request answered. */
export async function openBooksIn(store: ReadStore): Promise<Books> {
  const [payments, bills] = [byId(await store.all(transactions)), byId(await store.all(invoices))];
  const parties = byId(await store.all(partners));
  return {
    baseCurrency: await baseCurrencyOf(store),
    transactions: [...payments.values()]
      .filter(({ type, amount, allocated }) => type === null && allocated !== amount)
      .map((row) => ({ ...row, open: row.amount - row.allocated, answerId: null })),
    invoices: [...bills.values()]
      .filter((row) => !row.voided && !row.duplicateOf && dueOf(row) !== row.settled)
      .map((row) => {
        const partner = parties.get(row.partnerId);
        return {
          ...row,
          names: partner ? [partner.name, ...partner.aliases] : [],
          total: dueOf(row),
          open: openOf(row),
          baseTotal: row.baseTotal === null ? null : signed(row, row.baseTotal),
        };
      }),
    payees: (await store.all(allocations)).flatMap(({ madeBy, transactionId, invoiceId }) => {
      const [payment, partnerId] = [payments.get(transactionId), bills.get(invoiceId)?.partnerId];
      if (!madeBy || !payment || !partnerId) return [];
      return { partnerId, counterparty: payment.counterparty, counterpartyIban: payment.counterpartyIban };
    }),
    dismissed: [],
    undone: [],
  };
}

/** Says whether anything was sure enough. */
export async function matchOnce({ store, send }: Sitting): Promise<boolean> {
  const matches = [...proposeMatches(await openBooksIn(store)).values()].flat().filter((each) => each.isAutomatic);
  await send(matchAutomatically, matches.length > 0 ? [{ matches }] : []);
  return matches.length > 0;
}

/** A match takes rivals away, so this looks again, as the bank page does, until nothing more is sure. */
export async function matchAllThatIsSure(sitting: Sitting): Promise<void> {
  for (let round = 0; round < MAX_ROUNDS; round++) if (!(await matchOnce(sitting))) return;
  throw new Error("The demo's automatic matches do not come to an end.");
}
