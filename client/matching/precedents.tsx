import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Transaction } from "#shared/bank/tables.ts";
import { useBankWork } from "../bank/bank-work.ts";
import { precedentsOf } from "../bank/queries.ts";
import { TransactionStatus } from "../bank/transaction-status.tsx";
import { useQuery } from "../queries/use-query.ts";
import { formatDate, Money } from "../ui/figures.tsx";

/** How the counterparty's earlier transactions were booked, which is the best guide where no invoice is suggested. */
export function Precedents({ transaction }: { transaction: Transaction }): ReactNode {
  const { counterparty } = transaction;
  const { categories } = useBankWork();
  const others = useQuery(counterparty ? precedentsOf(transaction) : null, { mayWait: true });
  return (
    <>
      <h2 className="clipped">Earlier transactions{counterparty && ` with ${counterparty}`}</h2>
      {!counterparty && <p className="muted">The statement names no counterparty to compare with.</p>}
      {others?.length === 0 && <p className="muted">This is the first.</p>}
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
    </>
  );
}
