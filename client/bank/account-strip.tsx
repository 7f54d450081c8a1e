import { sql } from "kysely";
import type { ReactNode } from "react";
import { balanceOf } from "#shared/bank/balance.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { formatDate, Money } from "../ui/figures.tsx";
import { allAccounts } from "./queries.ts";

const dailySums = books
  .selectFrom("transactions")
  .select(["accountId", "date", sql<number>`sum(amount)::bigint`.as("amount")])
  .groupBy(["accountId", "date"])
  .orderBy("date");

/** Each account with its balance. Pressing one shows only its transactions. */
export function AccountStrip({ chosen, onChoose }: { chosen: string; onChoose(accountId: string): void }): ReactNode {
  const accounts = useQuery(allAccounts())?.filter(({ archived }) => !archived);
  const parts = useQuery(books.selectFrom("statements").select("parts").orderBy("importedAt"))?.flatMap(
    (statement) => statement.parts,
  );
  const days = useQuery(dailySums, { mayWait: true });
  if (!accounts?.length || !parts) return null;
  return (
    <div className="account-strip">
      {accounts.map(({ id, name, currency }) => {
        const own = days?.filter(({ accountId }) => accountId === id) ?? [];
        const balance = balanceOf(
          parts.filter(({ accountId }) => accountId === id),
          own,
        );
        const last = own.at(-1)?.date;
        const lastBooking = last ? `Last booking ${formatDate(last)}` : "No transactions";
        return (
          <button
            key={id}
            type="button"
            className="card"
            aria-pressed={id === chosen}
            onClick={() => onChoose(id === chosen ? "" : id)}
          >
            <span className="two-lines">
              <strong>{name}</strong>
              <small>{days ? lastBooking : "\u00a0"}</small>
            </span>
            {days &&
              (balance === null ? <small>No balance stated</small> : <Money amount={balance} currency={currency} />)}
          </button>
        );
      })}
    </div>
  );
}
