import { CircleAlert, CircleCheck, CircleX } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { CHECK_NAMES, CHECKS, type Finding, type MonthReview } from "#shared/closing/checks.ts";
import { Badge } from "../ui/status.tsx";

const MOST_SHOWN = 50;

function pathOf({ kind, id }: Finding): string {
  const paths = {
    invoice: `/invoices/${id}`,
    transaction: `/bank/${id}`,
    document: `/invoices/documents/${id}`,
    statements: "/bank/statements",
    request: "/",
  };
  return paths[kind];
}

export function FindingLinks({ findings }: { findings: readonly Finding[] }): ReactNode {
  return (
    <ul className="findings">
      {findings.slice(0, MOST_SHOWN).map((finding) => (
        <li key={finding.id + finding.label} className="clipped">
          <Link href={pathOf(finding)}>{finding.label}</Link>
        </li>
      ))}
      {findings.length > MOST_SHOWN && <li className="muted">…and {findings.length - MOST_SHOWN} more.</li>}
    </ul>
  );
}

/** Live, with each check's items; or, for a closed month, the counts as they stood. */
export function CheckList({
  findings,
  stood,
}: {
  findings: MonthReview["findings"];
  stood?: Record<string, number>;
}): ReactNode {
  return (
    <div className="card checks">
      {CHECK_NAMES.map((name) => {
        const { name: words, blocks } = CHECKS[name];
        const found = stood ? (stood[name] ?? 0) : findings[name].length;
        const Icon = found === 0 ? CircleCheck : blocks ? CircleX : CircleAlert;
        const tone = blocks ? "danger" : "warning";
        const line = (
          <>
            <Icon className={found === 0 ? "positive" : tone} />
            <span>{words}</span>
            <span className="pushed">
              {found === 0 ? (
                <small>Done</small>
              ) : (
                <Badge tone={tone}>{`${found} ${blocks ? "blocking" : "to note"}`}</Badge>
              )}
            </span>
          </>
        );
        if (found === 0 || stood) {
          return (
            <div key={name} className="check">
              {line}
            </div>
          );
        }
        return (
          <details key={name} open={found <= 3}>
            <summary className="check">{line}</summary>
            <FindingLinks findings={findings[name]} />
          </details>
        );
      })}
    </div>
  );
}
