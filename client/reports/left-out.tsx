import type { ReactNode } from "react";
import { Link } from "wouter";
import { count } from "#shared/values/text.ts";
import { useQuery } from "../queries/use-query.ts";
import { Notice } from "../ui/status.tsx";
import { type Omission, omissions, type Scope, type Source } from "./queries.ts";

const PHRASES: Record<Omission, (items: number) => string> = {
  undated: (items) => `${count(items, "invoice")} without a date`,
  duplicate: (items) => count(items, "undecided duplicate"),
  late: (items) => `${count(items, "late arrival")} for a closed month`,
  noTotal: (items) => `${count(items, "invoice")} without a total`,
  noRate: (items) => `${count(items, "invoice")} without an exchange rate`,
  noEntity: (items) => `${count(items, "invoice")} without an entity`,
};

/** A sentence on what the figures do not include. Empty if they are complete. */
export function useLeftOut(source: Source, scope: Scope): string {
  const phrases = (useQuery(omissions(source, scope)) ?? []).map(({ reason, items }) => {
    if (source === "invoices") return PHRASES[reason](items);
    return `${source === "transactions" ? count(items, "transaction") : "some transactions"} without an exchange rate`;
  });
  return phrases.length > 0 ? `Left out: ${phrases.join(", ")}.` : "";
}

export function LeftOut({ source, sentence }: { source: Source; sentence: string }): ReactNode {
  const link = source === "invoices" && (
    <Link href="/invoices?status=check" className="screen-only" aria-label="Show the invoices to check">
      Show
    </Link>
  );
  return (
    sentence && (
      <Notice tone="warning" action={link}>
        {sentence}
      </Notice>
    )
  );
}
