import type { ReactNode } from "react";
import { Link } from "wouter";
import type { LeftOut } from "#shared/exports/left-out.ts";
import { groupBy } from "#shared/values/groups.ts";

const MOST_SHOWN = 100;

/** Invoices and transactions, folded away under their reason. */
export function ItemGroups({ items }: { items: readonly LeftOut[] }): ReactNode {
  return [...groupBy(items, ({ reason }) => reason)].map(([reason, alike]) => (
    <details key={reason} className="export-group">
      <summary>
        {reason} <span className="muted figure">({alike.length})</span>
      </summary>
      <ul>
        {alike.slice(0, MOST_SHOWN).map(({ invoiceId, title }, index) => (
          <li key={invoiceId ?? index}>{invoiceId ? <Link href={`/invoices/${invoiceId}`}>{title}</Link> : title}</li>
        ))}
        {alike.length > MOST_SHOWN && <li className="muted">and {alike.length - MOST_SHOWN} more</li>}
      </ul>
    </details>
  ));
}
