import type { ReactNode } from "react";
import { Link } from "wouter";
import { CardPage } from "../ui/card-page.tsx";

/** A link that does not work: why, and where to go instead. */
export function DeadEnd({
  title,
  lead,
  to = "/",
  label = "Go to Counterfoil",
}: {
  title: string;
  lead: string;
  to?: string;
  label?: string;
}): ReactNode {
  return (
    <CardPage title={title} lead={lead}>
      <Link href={to} className="button">
        {label}
      </Link>
    </CardPage>
  );
}
