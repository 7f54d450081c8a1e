import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Transaction } from "#shared/bank/tables.ts";
import { useBankWork } from "../bank/bank-work.ts";
import { othersWith } from "../bank/queries.ts";
import { TransactionStatus } from "../bank/transaction-status.tsx";
import { useQuery } from "../sync/use-query.ts";
import { formatDate, Money } from "../ui/figures.tsx";

/** How the counterparty's other transactions were booked, which is the best guide where no invoice is suggested. */
export function Precedents({ transaction }: { transaction: Transaction }): ReactNode {
  const { counterparty } = transaction;
  const { categories } = useBankWork();
  const others = useQuery(counterparty ? othersWith(transaction) : null, { mayWait: true });
  return (
    <aside className="precedents stack" aria-label="Other transactions">
      <h2 className="clipped">Other transactions{counterparty && ` with ${counterparty}`}</h2>
      {!counterparty && <p className="muted">The statement names no counterparty to compare with.</p>}
      {others?.length === 0 && <p className="muted">This is the only one.</p>}
      <ul className="card card-list">
        {others?.map((other) => (
          <li key={other.id}>
            <span className="two-lines">
              <Link href={`/bank/${other.id}`}>{other.description || "No description"}</Link>
              <small>
                {[formatDate(other.date), categories.find(({ id }) => id === other.cashCategoryId)?.name]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </span>
            <TransactionStatus transaction={other} />
            <Money amount={other.amount} currency={other.currency} signed />
          </li>
        ))}
      </ul>
    </aside>
  );
}
