import "./card-page.css";
import type { ReactNode } from "react";

/** A page without the sidebar, for someone who is not signed in yet. */
export function CardPage({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <main className="card-page">
      <title>{`${title} · Counterfoil`}</title>
      <div className="card-page-brand">
        <img src="/icon.svg" alt="" width={30} height={30} />
        Counterfoil
      </div>
      <div className="card-page-card stack">
        <h1>{title}</h1>
        {lead && <p className="muted">{lead}</p>}
        {children}
      </div>
    </main>
  );
}
