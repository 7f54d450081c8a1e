import type { ReactNode } from "react";
import { Link } from "wouter";
import { useMay } from "../app/workspace-context.ts";
import { useMonths } from "../closing/use-months.ts";
import { useQuery } from "../queries/use-query.ts";
import { formatShortMonth } from "../ui/figures.tsx";
import { Part } from "../ui/page.tsx";
import { waitingWork } from "./queries.ts";

function Tile({ figure, noun, state }: { figure: number | undefined; noun: string; state: string }): ReactNode {
  return (
    <>
      <strong className={figure ? "figure" : "figure muted"}>{figure?.toLocaleString() ?? "\u00a0"}</strong>
      <span className="muted">{`${noun}${figure === 1 ? "" : "s"} ${state}`}</span>
    </>
  );
}

export function WaitingWork(): ReactNode {
  const [waiting] = useQuery(waitingWork()) ?? [];
  const toClose = useMonths()?.next;
  return (
    <Part title="Waiting for you">
      <div className="tiles">
        <Link href={useMay("invoices.edit") ? "/invoices/review" : "/invoices?status=uncategorized"} className="card">
          <Tile figure={waiting?.toCategorize} noun="Invoice" state="to categorize" />
        </Link>
        <Link href="/invoices?status=check" className="card">
          <Tile figure={waiting?.toCheck} noun="Invoice" state="to check" />
        </Link>
        <Link href={useMay("bank.edit") ? "/bank/match" : "/bank?status=open"} className="card">
          <Tile figure={waiting?.toMatch} noun="Transaction" state="to match" />
        </Link>
        {Boolean(waiting?.unread) && (
          <a href="#uploads" className="card">
            <Tile figure={waiting?.unread} noun="Upload" state="not read yet" />
          </a>
        )}
        {Boolean(waiting?.toApprove) && (
          <Link href="/closing/approvals" className="card">
            <Tile figure={waiting?.toApprove} noun="Invoice" state="to approve" />
          </Link>
        )}
        {toClose && (
          <Link href={`/closing/${toClose}`} className="card">
            <strong>{formatShortMonth(toClose)}</strong>
            <span className="muted">Month to close</span>
          </Link>
        )}
      </div>
    </Part>
  );
}
