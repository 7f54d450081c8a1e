import "./review.css";
import { CheckCheck, CircleCheck, SkipForward, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import { setCategoryRule } from "#shared/suggestions/commands.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { BesideDocument } from "../documents/beside-document.tsx";
import { step } from "../sync/use-commands.ts";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { formatDate, Money } from "../ui/figures.tsx";
import { BackLink, KeyHints, Page } from "../ui/page.tsx";
import { toast } from "../ui/toasts.tsx";
import { useKeys } from "../ui/use-keys.ts";
import { CategoryChooser } from "./category-chooser.tsx";
import { allRules, MOST_OPEN_LINES, type OpenLine } from "./queries.ts";
import { useReviewQueue } from "./use-review-queue.ts";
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

export function ReviewPage(): ReactNode {
  const { lines, waiting, current, move, decide, undo } = useReviewQueue();
  const categories = useCategories();
  const rules = useQuery(allRules());
  const suggestions = useSuggestions(lines, categories);
  const [ruleForId, setRuleForId] = useState<Id>();
  const [, navigate] = useLocation();

  const ofInvoice = waiting.filter(({ invoiceId }) => invoiceId === current?.invoiceId);
  const confident = waiting.flatMap((line) => {
    const advice = suggestions.get(line.id);
    return advice && (advice.confidence ?? 0) >= CONFIDENT ? { line, categoryId: advice.category } : [];
  });

  function choose(line: OpenLine, categoryId: Id, wholeInvoice: boolean): void {
    const rule = { partnerId: line.partnerId, words: "" };
    const before = rules?.find(({ partnerId, words }) => partnerId === rule.partnerId && !words)?.categoryId ?? null;
    const ruling = {
      forth: () => step(setCategoryRule, { ...rule, categoryId, saw: before }),
      back: () => step(setCategoryRule, { ...rule, categoryId: before, saw: categoryId }),
    };
    void decide(
      (wholeInvoice ? ofInvoice : [line]).map((each) => ({ line: each, categoryId })),
      ruleForId === line.id ? ruling : undefined,
    );
  }

  function approveConfident(): void {
    void decide(confident);
    toast(`${count(confident.length, "suggestion")} approved.`);
  }

  const keys = {
    arrowright: () => move(1),
    arrowleft: () => move(-1),
    "mod+z": undo,
    "mod+a": confident.length > 0 ? approveConfident : undefined,
    escape: () => navigate("/invoices"),
  };
  useKeys(keys);

  const actions = (
    <>
      <Button icon={Undo2} aria-label="Undo" disabled={!undo} onClick={undo} />
      <Button look="primary" icon={CheckCheck} disabled={confident.length === 0} onClick={approveConfident}>
        Approve {confident.length} confident
      </Button>
    </>
  );
  return (
    <Page title="Review" before={<BackLink to="/invoices" label="Back to invoices" />} actions={actions}>
      {lines && !current && (
        <Empty
          icon={CircleCheck}
          title="Every line has a category"
          text="New invoices appear here, each line with a suggestion."
        />
      )}
      {current && categories && (
        <BesideDocument documentId={current.documentId}>
          <section className="review stack" aria-label="The line under review">
            <LineCard line={current} others={ofInvoice.length - 1} />
            <CategoryChooser
              key={current.id}
              choices={categoryChoices(categories, current.direction)}
              advice={suggestions.get(current.id)}
              keys={keys}
              onChoose={(categoryId, withShift) => choose(current, categoryId, withShift)}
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
      <KeyHints
        hints={{
          Enter: "Approve",
          "Shift Enter": "For the whole invoice",
          "← →": "Skip",
          "Ctrl A": "Approve all confident",
          "Ctrl Z": "Undo",
        }}
      >
        {lines && `${lines.length === MOST_OPEN_LINES ? "More than " : ""}${count(waiting.length, "line")} left`}
      </KeyHints>
    </Page>
  );
}
