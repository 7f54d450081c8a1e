import "./status.css";
import { Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

export type Tone = "neutral" | "good" | "warning" | "danger";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

interface NoticeProps {
  tone?: Tone;
  /** Runs from edge to edge above a page. */
  banner?: boolean;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = "neutral", banner, action, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice ${tone} ${banner ? "banner" : ""}`} role={tone === "danger" ? "alert" : undefined}>
      {tone === "warning" || tone === "danger" ? <TriangleAlert /> : <Info />}
      <div className="written">{children}</div>
      {action}
    </div>
  );
}
