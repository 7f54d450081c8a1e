import "./review.css";
import { CheckCheck, CircleCheck, FileText, SkipForward } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { editOf } from "#shared/commands/edit-command.ts";
import { editLines, invoiceTitle } from "#shared/invoices/edit.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { BesideDocument } from "../documents/beside-document.tsx";
import { useQuery } from "../queries/use-query.ts";
import { useQueue } from "../queues/use-queue.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { formatDate, Money } from "../ui/figures.tsx";
import { KeyHints } from "../ui/key-hints.tsx";
import { BackLink, Page } from "../ui/page.tsx";
import { UndoButton } from "../undo/undo-button.tsx";
import { editing, together } from "../undo/undoable.ts";
import { CategoryChooser, type Reach } from "./category-chooser.tsx";
import { allRules, MOST_OPEN_LINES, type OpenLine, openLines } from "./queries.ts";
import { ruleChange } from "./rule-change.ts";
import { CONFIDENT, useSuggestions } from "./use-suggestions.ts";

function LineCard({ line, others }: { line: OpenLine; others: number }): ReactNode {
  return (
    <div className="stack">
      <div className="two-lines">
        <h2>{line.partner || "No partner"}</h2>
        <small>
          <Link href={`/invoices/${line.invoiceId}`}>{invoiceTitle(line)}</Link>
          {line.date && ` · ${formatDate(line.date)}`}
          {others > 0 && ` · ${count(others, "more line")} to categorize`}
        </small>
      </div>
      <p className="review-line">
        <span className="written">{line.description || "No description"}</span>
        <Money amount={line.net} currency={line.currency} />
      </p>
    </div>
  );
}

/** Lines without a category, one at a time, each beside its document. */
export function ReviewPage(): ReactNode {
  const lines = useQuery(openLines());
  const { waiting, current, move, decide } = useQueue(lines, "line");
  const categories = useCategories();
  const rules = useQuery(allRules()) ?? [];
  const suggestions = useSuggestions(lines, categories);
  const [ruleForId, setRuleForId] = useState<Id>();
  const [, navigate] = useLocation();

  const ofInvoice = waiting.filter(({ invoiceId }) => invoiceId === current?.invoiceId);
  const confident = waiting.flatMap((line) => {
    const advice = suggestions.get(line.id);
    return advice && (advice.confidence ?? 0) >= CONFIDENT ? editOf(line, "categoryId", advice.category) : [];
  });

  function choose(line: OpenLine, categoryId: Id, reach: Reach): void {
    const edits = (reach === "invoice" ? ofInvoice : [line]).map((each) => editOf(each, "categoryId", categoryId));
    const partnerId = (reach === "partner" || ruleForId === line.id) && line.partnerId;
    const name = categories?.find(({ id }) => id === categoryId)?.name;
    void decide(
      together(
        editing(editLines, edits),
        ...(partnerId ? [ruleChange(rules, { partnerId, words: "" }, categoryId)] : []),
      ),
      `${count(edits.length, "line")} of ${invoiceTitle(line)} set to ${name}${partnerId ? `, with a rule for ${line.partner}` : ""}.`,
      edits.map(({ id }) => id),
      { quiet: !partnerId },
    );
  }

  function approveConfident(): void {
    const ids = confident.map(({ id }) => id);
    void decide(editing(editLines, confident), `${count(ids.length, "suggestion")} approved.`, ids, { quiet: false });
  }

  useActions([
    {
      name: "Approve all confident suggestions",
      icon: CheckCheck,
      keys: ["mod+a"],
      hint: "All confident",
      run: confident.length > 0 && approveConfident,
    },
    { name: "Open the invoice", icon: FileText, run: current && (() => navigate(`/invoices/${current.invoiceId}`)) },
    { name: "Back to invoices", keys: ["escape"], run: () => navigate("/invoices") },
  ]);

  const actions = (
    <>
      <UndoButton />
      {confident.length > 0 && (
        <Button look="primary" icon={CheckCheck} onClick={approveConfident}>
          Approve {confident.length} confident
        </Button>
      )}
    </>
  );
  return (
    <Page title="Review" before={<BackLink to="/invoices" label="Back to invoices" />} actions={actions}>
      {lines && waiting.length === 0 && (
        <Empty
          icon={CircleCheck}
          title="Every line has a category"
          text="New invoices appear here, each line with a suggestion."
        >
          <Link href="/bank/match" className="button">
            Go on to matching
          </Link>
        </Empty>
      )}
      {current && categories && (
        <BesideDocument documentId={current.documentId}>
          <section className="review stack" aria-label="The line under review">
            <LineCard line={current} others={ofInvoice.length - 1} />
            <CategoryChooser
              key={current.id}
              choices={categoryChoices(categories, current.direction)}
              advice={suggestions.get(current.id)}
              hasPartner={current.partnerId !== null}
              onChoose={(categoryId, reach) => choose(current, categoryId, reach)}
            />
            <div className="row">
              {current.partnerId && (
                <label className="row">
                  <input
                    type="checkbox"
                    checked={ruleForId === current.id}
                    onChange={({ target }) => setRuleForId(target.checked ? current.id : undefined)}
                  />
                  Always use my choice for this partner
                </label>
              )}
              <Button icon={SkipForward} className="pushed" disabled={waiting.length < 2} onClick={() => move(1)}>
                Skip
              </Button>
            </div>
          </section>
        </BesideDocument>
      )}
      <KeyHints>
        {lines && `${lines.length === MOST_OPEN_LINES ? "More than " : ""}${count(waiting.length, "line")} left`}
      </KeyHints>
    </Page>
  );
}
