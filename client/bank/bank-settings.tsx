import type { ReactNode } from "react";
import {
  bankRuleIdFor,
  createCashCategory,
  editBankAccounts,
  editCashCategories,
  setBankRule,
} from "#shared/bank/edit.ts";
import { type BankAccount, bankAccounts, type CashCategory, cashCategories } from "#shared/bank/tables.ts";
import { typeField } from "#shared/bank/transaction-type.ts";
import { directionField } from "#shared/invoices/direction.ts";
import type { Id } from "#shared/values/id.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { DIRECTION_CHOICES } from "../invoices/invoice-toolbar.tsx";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { codeColumn } from "../settings/code-column.tsx";
import { MasterData } from "../settings/master-data.tsx";
import { RuleList } from "../settings/rule-list.tsx";
import { step } from "../sync/step.ts";
import { Field, InlineField, Options, SelectField } from "../ui/field.tsx";
import { swapping, type Undoable } from "../undo/undoable.ts";
import { allAccounts } from "./queries.ts";
import { TYPE_CHOICES } from "./transaction-actions.tsx";
import { useCashCategories } from "./use-cash-advice.ts";

const TYPES = [{ value: "", label: "Needs an invoice" }, ...TYPE_CHOICES];

function CashCategories({ rows }: { rows: CashCategory[] | undefined }): ReactNode {
  return (
    <MasterData<CashCategory>
      title="Cash categories"
      lead="What transactions are booked to. One with a type also says that no invoice is needed."
      noun="cash category"
      rows={rows}
      edit={editCashCategories}
      columns={[
        codeColumn(),
        {
          name: "Type",
          className: "master-data-medium",
          cell: (row, save) => (
            <select
              className="input inline-field"
              aria-label={`Type of ${row.name}`}
              value={row.type ?? ""}
              onChange={({ target }) => save(row, "type", typeField.schema.parse(target.value || null))}
            >
              <Options choices={TYPES} />
            </select>
          ),
        },
      ]}
      newFields={
        <div className="side-by-side">
          <SelectField label="Direction" name="direction">
            <Options choices={DIRECTION_CHOICES} />
          </SelectField>
          <SelectField label="Type" name="type">
            <Options choices={TYPES} />
          </SelectField>
        </div>
      }
      table={cashCategories}
      create={(named, field) =>
        step(createCashCategory, {
          ...named,
          code: null,
          direction: directionField.schema.parse(field("direction")),
          type: typeField.schema.parse(field("type") || null),
        })
      }
    />
  );
}

function BankRules({ categories }: { categories: readonly CashCategory[] }): ReactNode {
  const rules = useQuery(books.selectFrom("bankRules").selectAll().orderBy("words")) ?? [];

  function ruleChange(words: string, to: Id | null): Undoable {
    const ruleId = bankRuleIdFor(words);
    const before = rules.find(({ id }) => id === ruleId)?.cashCategoryId ?? null;
    return swapping(before, to, (saw, cashCategoryId) => step(setBankRule, { words, cashCategoryId, saw }));
  }
  return (
    <RuleList
      title="Bank rules"
      lead="A rule suggests a cash category before anything learned does."
      permission="bank.edit"
      rules={rules.map(({ id, words, cashCategoryId }) => ({
        id,
        condition: `With “${words}”`,
        category: categories.find((category) => category.id === cashCategoryId)?.name,
        removal: () => ruleChange(words, null),
      }))}
      adding={{
        label: "Add bank rule",
        lead: "It looks at the counterparty and the description.",
        change: (field) => ruleChange(field("words"), field("category")),
      }}
    >
      <Field label="Words" name="words" autoComplete="off" required />
      <SelectField label="Cash category" name="category">
        <Options choices={categoryChoices(categories, "expense")} />
      </SelectField>
    </RuleList>
  );
}

export function BankSettings(): ReactNode {
  const categories = useCashCategories();
  return (
    <>
      <MasterData<BankAccount>
        title="Accounts"
        lead="An account is added by importing its first statement."
        noun="account"
        rows={useQuery(allAccounts())}
        table={bankAccounts}
        edit={editBankAccounts}
        columns={[
          {
            name: "IBAN or number",
            className: "wide-only",
            cell: (row, save) => (
              <InlineField
                label={`Number of ${row.name}`}
                subject={row}
                value={row.number ?? ""}
                onSave={(number, seen) => save(seen, "number", number.trim() || null)}
              />
            ),
          },
          {
            name: "Currency",
            className: "master-data-short",
            cell: ({ currency }) => <span className="master-data-text">{currency}</span>,
          },
        ]}
      />
      <BankRules categories={categories ?? []} />
      <CashCategories rows={categories} />
    </>
  );
}
