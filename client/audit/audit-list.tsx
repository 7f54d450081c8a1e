import "./audit.css";
import { sql } from "kysely";
import { type ReactNode, useState } from "react";
import type { AuditEntry } from "#shared/audit/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { Avatar } from "../ui/avatar.tsx";
import { formatTime } from "../ui/figures.tsx";

/** A change that arrived within this time was made online, and one time says it all. */
const PROMPT_MS = 120_000;
const MOST_IN_HISTORY = 200;

function when({ madeAt, receivedAt }: AuditEntry): string {
  const gap = Math.abs(Date.parse(receivedAt) - Date.parse(madeAt));
  return gap > PROMPT_MS ? `made ${formatTime(madeAt)}, received ${formatTime(receivedAt)}` : formatTime(receivedAt);
}

export function AuditList({ entries }: { entries: readonly AuditEntry[] }): ReactNode {
  return (
    <ul className="audit-list">
      {entries.map((entry) => (
        <li key={entry.id}>
          <Avatar name={entry.userName} />
          <div>
            <p className="written">{entry.sentence || entry.title}</p>
            {entry.refusal && <p className="audit-refusal written">Refused: {entry.refusal}</p>}
            <small>{[entry.userName, entry.sentence && entry.title, when(entry)].filter(Boolean).join(" · ")}</small>
          </div>
        </li>
      ))}
    </ul>
  );
}

function Entries({ subjectId }: { subjectId: Id }): ReactNode {
  const own = books
    .selectFrom("auditEntries")
    .selectAll()
    .where(sql<boolean>`subjects::text like ${`%${subjectId}%`}`);
  const entries = useQuery(own.orderBy("position", "desc").limit(MOST_IN_HISTORY));
  if (!entries) return null;
  return entries.length > 0 ? (
    <AuditList entries={entries} />
  ) : (
    <p className="muted">Changes appear here once the server has them.</p>
  );
}

/** What has happened to one invoice or transaction. */
export function History({ subjectId }: { subjectId: Id }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="history" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>History</summary>
      {isOpen && <Entries subjectId={subjectId} />}
    </details>
  );
}
