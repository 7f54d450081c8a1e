import { type ReactNode, useEffect, useState } from "react";
import type { Decision } from "../bank/decision.ts";
import type { TransactionDetails } from "../bank/queries.ts";
import { TransactionActions } from "../bank/transaction-actions.tsx";
import { TransactionFacts } from "../bank/transaction-panel.tsx";
import { BesideDocument } from "../documents/beside-document.tsx";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { reveal } from "../ui/reveal.ts";
import { useActiveRow } from "../ui/use-active-row.ts";
import { MatchList } from "./match-list.tsx";
import { Precedents } from "./precedents.tsx";
import { useOffers } from "./use-offers.tsx";

interface Props {
  transaction: TransactionDetails;
  /** Nothing is offered before this, or an invoice that the last keystroke settled could be offered again. */
  caughtUp: Promise<unknown> | undefined;
  onDecide(decision: Decision): Promise<boolean>;
}

export function MatchDesk({ transaction, caughtUp, onDecide }: Props): ReactNode {
  const [isCaughtUp, setCaughtUp] = useState(!caughtUp);
  useEffect(() => void caughtUp?.finally(() => setCaughtUp(true)), [caughtUp]);
  // An offer is gone from the moment it is used, so that a second press cannot use it again.
  const [used, setUsed] = useState<{ keys: string[]; isAccepted: boolean }>({ keys: [], isAccepted: false });
  const offers = useOffers(transaction, isCaughtUp)?.filter(({ key }) => !used.isAccepted && !used.keys.includes(key));
  const [activeIndex, moveTo] = useActiveRow(offers?.length ?? 0);
  const active = offers?.[activeIndex];

  async function decide(key: string, decision: Decision, isAccepted: boolean): Promise<void> {
    setUsed({ keys: [...used.keys, key], isAccepted });
    if (!(await onDecide(decision))) setUsed(used);
  }
  const { dismiss } = active ?? {};
  useActions([
    {
      name: "Accept the suggestion",
      keys: ["enter"],
      hint: "Accept",
      run: active && (() => decide(active.key, active.accept, true)),
    },
    {
      name: "Dismiss the suggestion",
      keys: ["x"],
      hint: "Not this",
      run: active && dismiss && (() => decide(active.key, dismiss, false)),
    },
  ]);

  return (
    <div className="split">
      <BesideDocument documentId={active?.documentId ?? null}>
        <section className="match-desk stack" aria-label="The transaction to match">
          <TransactionFacts transaction={transaction} />
          <MatchList of="transactionId" id={transaction.id} />
          <ul className="stack" aria-label="Suggestions" aria-busy={!offers || used.isAccepted}>
            {offers?.map(({ key, content, reasons, accept, dismiss: dismissal }, index) => (
              <li
                key={key}
                className="card match"
                ref={index === activeIndex && offers.length > 1 ? reveal : undefined}
                aria-current={index === activeIndex}
                onPointerDown={() => moveTo(index)}
              >
                {content}
                <small>{reasons.join(" · ")}</small>
                <div className="row">
                  <Button
                    look={index === activeIndex ? "primary" : "plain"}
                    hint={index === activeIndex ? "enter" : undefined}
                    onClick={() => decide(key, accept, true)}
                  >
                    Accept
                  </Button>
                  {dismissal && (
                    <Button
                      hint={index === activeIndex ? "x" : undefined}
                      onClick={() => decide(key, dismissal, false)}
                    >
                      Not this
                    </Button>
                  )}
                </div>
              </li>
            ))}
          </ul>
          {offers?.length === 0 && !used.isAccepted && (
            <p className="muted">
              There is nothing to suggest. Find its invoices, say why it needs none, or ask the client.
            </p>
          )}
          <TransactionActions transaction={transaction} onDecide={onDecide} />
        </section>
      </BesideDocument>
      {!active?.documentId && (
        <aside className="precedents stack" aria-label="Earlier transactions">
          {offers && <Precedents transaction={transaction} />}
        </aside>
      )}
    </div>
  );
}
