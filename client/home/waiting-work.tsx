import type { ReactNode } from "react";
import { Link } from "wouter";
import { useMay } from "../app/workspace-context.ts";
import { useQuery } from "../sync/use-query.ts";
import { Part } from "../ui/page.tsx";
import { waitingWork } from "./queries.ts";

function Tile({ figure, label }: { figure: number | undefined; label: string }): ReactNode {
  return (
    <>
      <strong className={figure ? "figure" : "figure muted"}>{figure?.toLocaleString() ?? "\u00a0"}</strong>
      <span className="muted">{label}</span>
    </>
  );
}

export function WaitingWork(): ReactNode {
  const [waiting] = useQuery(waitingWork()) ?? [];
  return (
    <Part title="Waiting for you">
      <div className="tiles">
        <Link href={useMay("invoices.edit") ? "/invoices/review" : "/invoices?status=uncategorized"} className="card">
          <Tile figure={waiting?.toCategorize} label="Invoices to categorize" />
        </Link>
        <Link href="/invoices?status=check" className="card">
          <Tile figure={waiting?.toCheck} label="Invoices to check" />
        </Link>
        <Link href={useMay("bank.edit") ? "/bank/match" : "/bank?status=open"} className="card">
          <Tile figure={waiting?.toMatch} label="Transactions to match" />
        </Link>
        <div className="card">
          <Tile figure={waiting?.unread} label="Uploads not read yet" />
        </div>
      </div>
    </Part>
  );
}
