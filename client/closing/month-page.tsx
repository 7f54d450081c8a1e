import { Lock } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { Link, useLocation } from "wouter";
import { reviewMonth } from "#shared/closing/checks.ts";
import { closeMonth } from "#shared/closing/commands.ts";
import type { Totals } from "#shared/closing/tables.ts";
import { closingMemoKey } from "#shared/notes/rooms.ts";
import type { ReadStore } from "#shared/records/store.ts";
import type { Month } from "#shared/values/date.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { ExportPanel } from "../exports/export-panel.tsx";
import { NoteEditor } from "../notes/note-editor.tsx";
import { useNotes } from "../notes/use-notes.ts";
import { useStoreValue } from "../queries/use-store.ts";
import type { Outbox } from "../sync/outbox.ts";
import type { QueuedCommand } from "../sync/outbox-schema.ts";
import { useOutbox } from "../sync/use-outbox.ts";
import { Options } from "../ui/field.tsx";
import { formatMonth, formatTime, Money, READERS_WORDING } from "../ui/figures.tsx";
import { Column, Part } from "../ui/page.tsx";
import { Badge, Notice } from "../ui/status.tsx";
import { CheckList, FindingLinks } from "./check-list.tsx";
import { Checklist } from "./checklist.tsx";
import { CloseButton, ReopenButton } from "./sign-off.tsx";
import { hasEnded, type Months } from "./use-months.ts";

const TOTAL_NAMES: Record<keyof Totals, string> = {
  income: "Income",
  expenses: "Expenses",
  taxOnIncome: "Tax on income",
  taxOnExpenses: "Tax on expenses",
  moneyIn: "Money in",
  moneyOut: "Money out",
};

async function readUnsentCloses(outbox: Outbox): Promise<QueuedCommand[]> {
  return (await outbox.commandsAfter(0)).filter(({ envelope }) => envelope.name === closeMonth.name);
}

function TotalTiles({ totals }: { totals: Totals }): ReactNode {
  const { currency } = useWorkspace();
  return (
    <dl className="closing-totals">
      {Object.entries(TOTAL_NAMES).map(([key, name]) => (
        <div key={key} className="card">
          <dt className="muted">{name}</dt>
          <dd>
            <Money amount={totals[key as keyof Totals]} currency={currency} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function MonthDetails({ month, months }: { month: Month; months: Months }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const review = useStoreValue(useCallback((store: ReadStore) => reviewMonth(store, month, READERS_WORDING), [month]));
  const unsent = useOutbox(readUnsentCloses);
  const notes = useNotes();
  const mayEdit = useMay("closing.edit");
  const mayExport = useMay("books.export");
  if (!review || !unsent) return <div className="page-scroll" />;

  const period = months.periods.get(month);
  const closed = period?.closed ? period : undefined;
  const isPending = unsent.some(
    (queued) =>
      queued.workspaceId === workspaceId && closeMonth.input.safeParse(queued.envelope.input).data?.month === month,
  );
  const exportPanel = mayExport && <ExportPanel month={month} />;
  const by = period && `${period.decider ?? "a former member"} on ${formatTime(period.decidedAt)}`;
  return (
    <Column>
      <div className="stack">
        <div className="row">
          <h2 className="closing-title">{formatMonth(month)}</h2>
          <Badge tone={isPending ? "warning" : closed ? "good" : "neutral"}>
            {isPending ? "Close pending" : closed ? "Closed" : "Open"}
          </Badge>
          <span className="pushed">
            {closed ? <ReopenButton month={month} /> : <CloseButton month={month} review={review} />}
          </span>
        </div>
        {isPending && (
          <Notice tone="warning">
            It is closed once the server has run the checks again. If one fails there, you find it under “Needs your
            attention”.
          </Notice>
        )}
        {closed && !isPending && <p className="muted">Signed off by {by}.</p>}
        {period && !closed && <Notice>{`Reopened by ${by}: ${period.reason}`}</Notice>}
        {!hasEnded(month) && <p className="muted">It can be closed from its last day.</p>}
        <TotalTiles totals={closed?.totals ?? review.totals} />
      </div>
      {closed && exportPanel}
      {review.late.length > 0 && (
        <Part
          title="Late arrivals"
          lead="They are in no figure until you book them into an open month, or this one is reopened."
        >
          <FindingLinks findings={review.late} />
        </Part>
      )}
      <Part title="Checks" lead={closed && "As they stood at the close."}>
        <CheckList findings={review.findings} stood={closed?.checks} />
      </Part>
      <Checklist month={month} mayEdit={mayEdit && !closed} />
      <Part title="Memo" lead="Only accountants see it. Several can write at once.">
        {notes && (
          <NoteEditor
            notes={notes}
            noteKey={closingMemoKey(month)}
            subject={`the closing of ${formatMonth(month)}`}
            label="Memo"
          />
        )}
      </Part>
      {!closed && exportPanel}
    </Column>
  );
}

export function MonthPage({ month, months }: { month: Month; months: Months }): ReactNode {
  const [, navigate] = useLocation();
  const choices = [...new Set([...months.all, month])].map((each) => ({
    value: each,
    label: formatMonth(each),
    hint: months.periods.get(each)?.closed ? "closed" : undefined,
  }));
  return (
    <div className="split closing-split">
      <div className="month-choice">
        <select
          className="input"
          aria-label="Month"
          value={month}
          onChange={({ target }) => navigate(`/closing/${target.value}`)}
        >
          <Options choices={choices} withHints />
        </select>
      </div>
      <ul className="month-list wide-only" aria-label="Months">
        {months.all.map((each) => (
          <li key={each}>
            <Link href={`/closing/${each}`} className="shell-entry" aria-current={each === month ? "page" : undefined}>
              {formatMonth(each)}
              {months.periods.get(each)?.closed && <Lock className="pushed" role="img" aria-label="closed" />}
            </Link>
          </li>
        ))}
      </ul>
      <MonthDetails key={month} month={month} months={months} />
    </div>
  );
}
