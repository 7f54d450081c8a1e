import type { ReactNode } from "react";
import { decimalToAmount } from "#shared/money/decimal.ts";
import { importHistory, MAX_PAST_LINES } from "#shared/suggestions/commands.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { categoryChoices, useCategories } from "../categories/use-categories.ts";
import { partyChoices, useParties } from "../parties/use-parties.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { RuleList } from "../settings/rule-list.tsx";
import { TableImport } from "../settings/table-import.tsx";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Field, Options, SelectField } from "../ui/field.tsx";
import type { Undoable } from "../undo/undoable.ts";
import { allRules } from "./queries.ts";
import { ruleChange } from "./rule-change.ts";

function Rules(): ReactNode {
  const rules = useQuery(allRules()) ?? [];
  const partners = useParties("partners") ?? [];
  const categories = useCategories() ?? [];
  const partnerName = (id: Id | null): string => partners.find((partner) => partner.id === id)?.name ?? "Any partner";

  const add = (field: (name: string) => string): Undoable =>
    ruleChange(rules, { partnerId: field("partner") || null, words: field("words").trim() }, field("category"));
  return (
    <RuleList
      title="Category rules"
      lead="A rule comes before anything learned. It only suggests: you still approve each line."
      permission="masterData.edit"
      rules={rules.map(({ id, partnerId, words, categoryId }) => ({
        id,
        condition: `${partnerName(partnerId)}${words && `, with “${words}”`}`,
        category: categories.find((category) => category.id === categoryId)?.name,
        removal: () => ruleChange(rules, { partnerId, words }, null),
      }))}
      adding={{ label: "Add rule", lead: "Give a partner, some words, or both.", look: "primary", change: add }}
    >
      <SelectField label="Partner" name="partner">
        <Options choices={[{ value: "", label: "Any partner" }, ...partyChoices(partners)]} />
      </SelectField>
      <Field label="Words in the line" name="words" autoComplete="off" />
      <SelectField label="Category" name="category">
        <Options choices={categoryChoices(categories, "expense")} />
      </SelectField>
    </RuleList>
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
