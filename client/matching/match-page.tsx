import "./matching.css";
import { ChevronLeft, ChevronRight, CircleCheck, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { count } from "#shared/values/text.ts";
import type { Undoable } from "../bank/categorize-steps.ts";
import { openTransactions, type TransactionDetails } from "../bank/queries.ts";
import { TransactionActions } from "../bank/transaction-actions.tsx";
import { TransactionFacts } from "../bank/transaction-panel.tsx";
import { BesideDocument } from "../documents/beside-document.tsx";
import { useCommands } from "../sync/use-commands.ts";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { BackLink, KeyHints, Page } from "../ui/page.tsx";
import { useActiveRow } from "../ui/use-active-row.ts";
import { useKeys } from "../ui/use-keys.ts";
import { useUrlState } from "../ui/use-url-state.ts";
import { MatchList } from "./match-list.tsx";
import { useOffers } from "./use-offers.tsx";

function Desk({
  transaction,
  act,
}: {
  transaction: TransactionDetails;
  act(deed: Undoable): Promise<boolean>;
}): ReactNode {
  // An offer is gone from the moment it is used, so that a second press cannot use it again.
  const [used, setUsed] = useState<{ keys: string[]; isAccepted: boolean }>({ keys: [], isAccepted: false });
  const offers = useOffers(transaction)?.filter(({ key }) => !used.isAccepted && !used.keys.includes(key));
  const [activeIndex, moveTo] = useActiveRow(offers?.length ?? 0);
  const active = offers?.[activeIndex];

  async function decide(key: string, deed: Undoable, isAccepted: boolean): Promise<void> {
    setUsed({ keys: [...used.keys, key], isAccepted });
    if (!(await act(deed))) setUsed(used);
  }
  const { dismiss } = active ?? {};
  useKeys({
    enter: active && (() => decide(active.key, active.accept, true)),
    x: active && dismiss && (() => decide(active.key, dismiss, false)),
  });

  return (
    <BesideDocument documentId={active?.documentId ?? null} blank="A suggested invoice is shown here.">
      <section className="match-desk stack" aria-label="The transaction to match">
        <TransactionFacts transaction={transaction} />
        <MatchList of="transactionId" id={transaction.id} />
        <ul className="stack" aria-label="Suggestions">
          {offers?.map(({ key, content, reasons, accept, dismiss: dismissal }, index) => (
            <li
              key={key}
              className="card match"
              aria-current={index === activeIndex}
              onPointerDown={() => moveTo(index)}
            >
              {content}
              <small>{reasons.join(" · ")}</small>
              <div className="row">
                <Button look={index === activeIndex ? "primary" : "plain"} onClick={() => decide(key, accept, true)}>
                  Accept
                </Button>
                {dismissal && <Button onClick={() => decide(key, dismissal, false)}>Not this</Button>}
              </div>
            </li>
          ))}
        </ul>
        {offers?.length === 0 && !used.isAccepted && (
          <p className="muted">
            There is nothing to suggest. Find its invoices, say why it needs none, or ask the client.
          </p>
        )}
        <TransactionActions transaction={transaction} act={act} />
      </section>
    </BesideDocument>
  );
}

/** Open transactions, one at a time, each beside the invoice that it may pay. */
export function MatchPage(): ReactNode {
  const open = useQuery(openTransactions());
  const { attempt } = useCommands();
  const [, navigate] = useLocation();
  const [{ transaction: wanted }, change] = useUrlState(["transaction"]);
  const [lastIndex, setLastIndex] = useState(0);
  const [history, setHistory] = useState<{ id: string; deed: Undoable }[]>([]);
  const [undone, setUndone] = useState(0);

  // When the one on screen has been explained, the next takes its place.
  const found = open?.findIndex(({ id }) => id === wanted) ?? -1;
  const index = found >= 0 ? found : Math.min(lastIndex, (open?.length ?? 1) - 1);
  if (found >= 0 && found !== lastIndex) setLastIndex(found);
  const current = open?.[index];
  const move = (by: number): void => change({ transaction: open?.at((index + by) % open.length)?.id });

  async function act(deed: Undoable): Promise<boolean> {
    if (!current || !(await attempt(deed.forth))) return false;
    setHistory((entries) => [...entries, { id: current.id, deed }]);
    return true;
  }

  async function undo(): Promise<void> {
    const last = history.at(-1);
    if (!last) return;
    setHistory(history.slice(0, -1));
    await attempt(last.deed.back);
    setUndone(undone + 1);
    change({ transaction: last.id });
  }

  useKeys({ arrowright: () => move(1), arrowleft: () => move(-1), "mod+z": undo, escape: () => navigate("/bank") });
  const actions = (
    <>
      <Button icon={Undo2} aria-label="Undo" disabled={history.length === 0} onClick={undo} />
      <Button icon={ChevronLeft} aria-label="Previous transaction" onClick={() => move(-1)} />
      <Button icon={ChevronRight} aria-label="Next transaction" onClick={() => move(1)} />
    </>
  );
  return (
    <Page title="Match" before={<BackLink to="/bank" label="Back to transactions" />} actions={actions}>
      {open?.length === 0 && (
        <Empty
          icon={CircleCheck}
          title="Every transaction is matched or explained"
          text="Import the next statement when it comes."
        />
      )}
      {current && <Desk key={`${current.id} ${current.allocated} ${undone}`} transaction={current} act={act} />}
      <KeyHints hints={{ Enter: "Accept", X: "Not this", "J K": "Other suggestions", "← →": "Skip", "Ctrl Z": "Undo" }}>
        {open && current && `${index + 1} of ${count(open.length, "open transaction")}`}
      </KeyHints>
    </Page>
  );
}
