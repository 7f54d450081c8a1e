import "./matching.css";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import type { Part } from "#shared/matching/matcher/proposal.ts";
import { showReason } from "#shared/matching/matcher/reasons.ts";
import type { Currency } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id } from "#shared/values/id.ts";
import { useMay } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { formatDate } from "../ui/figures.tsx";
import { reversed } from "../undo/undoable.ts";
import { useUndoable } from "../undo/use-undoable.ts";
import { matchMaking } from "./match-steps.ts";
import { matchesOf } from "./queries.ts";

export function sayWriteOff({ paid, settled, writeOff }: Part, invoiceCurrency: Currency, paidIn: Currency): string {
  if (!writeOff) return "";
  if (invoiceCurrency !== paidIn) return `paid as ${formatAmount(Math.abs(paid), paidIn)}`;
  return `${formatAmount(Math.abs(paid - settled), paidIn)} written off as ${writeOff === "fee" ? "a fee" : "an exchange difference"}`;
}

/** The matches that a transaction or an invoice is in, each with the way to undo it. */
export function MatchList({ of, id }: { of: "transactionId" | "invoiceId"; id: Id }): ReactNode {
  const matches = groupBy(useQuery(matchesOf(of, id)) ?? [], ({ matchId }) => matchId);
  const act = useUndoable();
  const { attempt } = useCommands();
  const mayEdit = useMay("bank.edit");
  return [...matches].map(([matchId, parts]) => {
    const [{ transactionId, paidOn, madeBy, reasons, locked }] = parts;
    const making = matchMaking(transactionId, parts, reasons);
    return (
      <section key={matchId} className="card match" aria-label="Match">
        {of === "invoiceId" &&
          (paidOn ? (
            <Link href={`/bank/${transactionId}`}>Payment on {formatDate(paidOn)}</Link>
          ) : (
            <strong>Set off, with no payment</strong>
          ))}
        {parts.map((part) => (
          <div key={part.id} className="match-part">
            <span className="two-lines">
              <Link href={`/invoices/${part.invoiceId}`}>{invoiceTitle(part)}</Link>
              <small>
                {[part.partner, sayWriteOff(part, part.currency, part.paidIn ?? part.currency)]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </span>
            <span className="figure">{formatAmount(Math.abs(part.settled), part.currency)}</span>
          </div>
        ))}
        {!madeBy && <small>Matched automatically. {reasons.map(showReason).join(" · ")}</small>}
        {mayEdit && !locked && (
          <div className="row">
            {!madeBy && <Button onClick={() => attempt(making.forth)}>Confirm</Button>}
            <Button onClick={() => act(reversed(making), "Match removed.")}>Undo the match</Button>
          </div>
        )}
      </section>
    );
  });
}
