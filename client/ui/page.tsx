import "./page.css";
import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";

interface Props {
  title: string;
  /** Stands before the title, such as a link back. */
  before?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, before, actions, children }: Props): ReactNode {
  return (
    <div className="page">
      <title>{`${title} · Counterfoil`}</title>
      <header className="page-header">
        {before}
        <h1 className="clipped">{title}</h1>
        <div className="row pushed">{actions}</div>
      </header>
      {children}
    </div>
  );
}

/** A page's content as one scrolling column of reading width. The keyboard scrolls plain text only if it can focus it. */
export function Column({ isPlainText, children }: { isPlainText?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className="page-scroll" tabIndex={isPlainText ? 0 : undefined}>
      <div className="page-column">{children}</div>
    </div>
  );
}

export function Part(props: {
  title: string;
  id?: string;
  lead?: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section id={props.id} className="stack" aria-label={props.title}>
      <div className="row">
        <div className="part-heading">
          <h2>{props.title}</h2>
          {props.lead && <p className="muted">{props.lead}</p>}
        </div>
        {props.actions}
      </div>
      {props.children}
    </section>
  );
}

export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function BackLink({ to, label }: { to: string; label: string }): ReactNode {
  return (
    <Link href={to} className="button quiet icon-only" aria-label={label}>
      <ArrowLeft />
    </Link>
  );
}
