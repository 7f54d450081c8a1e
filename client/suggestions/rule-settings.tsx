import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { decimalToAmount } from "#shared/money/decimal.ts";
import { importHistory, MAX_PAST_LINES, setCategoryRule } from "#shared/suggestions/commands.ts";
import { ruleIdFor } from "#shared/suggestions/tables.ts";
import { count } from "#shared/values/text.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { partyChoices, useParties } from "../parties/use-parties.ts";
import { TableImport } from "../settings/table-import.tsx";
import { books } from "../sync/queries.ts";
import { step, useCommands } from "../sync/use-commands.ts";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Field, Options, SelectField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import { allRules } from "./queries.ts";

function Rules(): ReactNode {
  const rules = useQuery(allRules()) ?? [];
  const partners = useParties("partners") ?? [];
  const categories = useCategories() ?? [];
  const { save, attempt } = useCommands();
  const mayEdit = useMay("masterData.edit");
  const [isAdding, setAdding] = useState(false);

  function add(field: (name: string) => string): Promise<void> {
    const rule = { partnerId: field("partner") || null, words: field("words").trim() };
    const saw = rules.find(({ id }) => id === ruleIdFor(rule.partnerId, rule.words))?.categoryId ?? null;
    return save([step(setCategoryRule, { ...rule, categoryId: field("category"), saw })]);
  }

  const addButton = (
    <Button look="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add rule
    </Button>
  );
  return (
    <Part
      title="Category rules"
      lead="A rule comes before anything learned. It only suggests: you still approve each line."
      actions={mayEdit && addButton}
    >
      <ul className="card card-list">
        {rules.map(({ id, partnerId, words, categoryId }) => (
          <li key={id}>
            <span className="two-lines">
              <strong>
                {partners.find((partner) => partner.id === partnerId)?.name ?? "Any partner"}
                {words && `, with “${words}”`}
              </strong>
              <small>Always {categories.find((category) => category.id === categoryId)?.name}</small>
            </span>
            {mayEdit && (
              <Button
                look="quiet"
                onClick={() =>
                  attempt(() => [step(setCategoryRule, { partnerId, words, categoryId: null, saw: categoryId })])
                }
              >
                Remove
              </Button>
            )}
          </li>
        ))}
      </ul>
      {isAdding && (
        <FormDialog
          title="Add rule"
          lead="Give a partner, some words, or both."
          action="Add"
          onSubmit={async (field) => add(field)}
          onClose={() => setAdding(false)}
        >
          <SelectField label="Partner" name="partner">
            <Options choices={[{ value: "", label: "Any partner" }, ...partyChoices(partners)]} />
          </SelectField>
          <Field label="Words in the line" name="words" autoComplete="off" />
          <SelectField label="Category" name="category">
            <Options choices={categoryChoices(categories, "expense")} />
          </SelectField>
        </FormDialog>
      )}
    </Part>
  );
}

function History(): ReactNode {
  const { currency } = useWorkspace();
  const { save } = useCommands();
  const total = useQuery(books.selectFrom("pastLines").select((eb) => eb.fn.countAll<number>().as("total")))?.[0]
    ?.total;

  async function take(bytes: Uint8Array): Promise<{ summary: string; warnings: string[] }> {
    const { examples, warnings } = (await import("#shared/readers/history.ts")).readHistory(bytes);
    const latest = examples.toSorted((a, b) => (b.date ?? "").localeCompare(a.date ?? "")).slice(0, MAX_PAST_LINES);
    await save([
      step(importHistory, {
        lines: latest.map((line) => ({ ...line, amount: decimalToAmount(line.amount, currency).amount })),
      }),
    ]);
    const cut = latest.length < examples.length ? [`Only the latest ${count(latest.length, "line")} were taken.`] : [];
    return { summary: `Learned from ${count(latest.length, "line")}.`, warnings: [...warnings, ...cut] };
  }

  return (
    <TableImport
      title="Earlier books"
      lead="Start out trained: import a CSV with the columns date, partner, description, amount (spending positive) and category. Missing categories are added. The lines count in no figure."
      label="Import earlier books"
      take={take}
    >
      {Boolean(total) && <p>Suggestions draw on {count(total ?? 0, "earlier line")}.</p>}
    </TableImport>
  );
}

export function RuleSettings(): ReactNode {
  return (
    <>
      <Rules />
      <History />
    </>
  );
}
