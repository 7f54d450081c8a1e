import type { ReactNode } from "react";
import {
  bankRuleIdFor,
  createCashCategory,
  editBankAccounts,
  editCashCategories,
  setBankRule,
} from "#shared/bank/edit.ts";
import { type BankAccount, type CashCategory, cashCategories } from "#shared/bank/tables.ts";
import { typeField } from "#shared/bank/transaction-type.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { directionField } from "#shared/invoices/direction.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { DIRECTION_CHOICES } from "../invoices/invoice-toolbar.tsx";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { codeColumn } from "../settings/code-column.tsx";
import { MasterData } from "../settings/master-data.tsx";
import { RuleList } from "../settings/rule-list.tsx";
import { type Step, step } from "../sync/use-commands.ts";
import { Field, InlineField, Options, SelectField } from "../ui/field.tsx";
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
      create={(name, field) =>
        step(createCashCategory, {
          id: idForName(cashCategories, name, rows ?? []),
          name,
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

  function add(field: (name: string) => string): Step {
    const saw = rules.find(({ id }) => id === bankRuleIdFor(field("words")))?.cashCategoryId ?? null;
    return step(setBankRule, { words: field("words"), cashCategoryId: field("category"), saw });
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
        remove: () => step(setBankRule, { words, cashCategoryId: null, saw: cashCategoryId }),
        restore: () => step(setBankRule, { words, cashCategoryId, saw: null }),
      }))}
      adding={{ label: "Add bank rule", lead: "It looks at the counterparty and the description.", step: add }}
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
