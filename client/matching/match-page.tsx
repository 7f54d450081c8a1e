import "./matching.css";
import { ChevronLeft, ChevronRight, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { count } from "#shared/values/text.ts";
import { MOST_OPEN, openTransactions } from "../bank/queries.ts";
import { useQuery } from "../queries/use-query.ts";
import { useQueue } from "../queues/use-queue.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { KeyHints } from "../ui/key-hints.tsx";
import { BackLink, Page } from "../ui/page.tsx";
import { UndoButton } from "../undo/undo-button.tsx";
import { MatchDesk } from "./match-desk.tsx";

/** Open transactions, one at a time, each beside the invoice that it may pay. */
export function MatchPage(): ReactNode {
  const open = useQuery(openTransactions());
  const { waiting, current, move, decide, caughtUp, revision } = useQueue(open, "transaction");
  const [, navigate] = useLocation();
  useActions([{ name: "Back to transactions", keys: ["escape"], run: () => navigate("/bank") }]);

  const isAlone = waiting.length < 2;
  const actions = (
    <>
      <UndoButton />
      <Button icon={ChevronLeft} aria-label="Previous transaction" disabled={isAlone} onClick={() => move(-1)} />
      <Button icon={ChevronRight} aria-label="Next transaction" disabled={isAlone} onClick={() => move(1)} />
    </>
  );
  const total = `${open?.length === MOST_OPEN ? "more than " : ""}${count(waiting.length, "open transaction")}`;
  return (
    <Page title="Match" before={<BackLink to="/bank" label="Back to transactions" />} actions={actions}>
      {open && waiting.length === 0 && (
        <Empty
          icon={CircleCheck}
          title="Every transaction is matched or explained"
          text="Import the next statement when it comes."
        >
          <Link href="/closing" className="button">
            Go on to closing
          </Link>
        </Empty>
      )}
      {current && (
        <MatchDesk
          key={`${current.id} ${current.allocated} ${revision}`}
          transaction={current}
          caughtUp={caughtUp}
          onDecide={({ change, words, closes }) => decide(change, words, closes)}
        />
      )}
      <KeyHints>{current && `${waiting.indexOf(current) + 1} of ${total}`}</KeyHints>
    </Page>
  );
}
