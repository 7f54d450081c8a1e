import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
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
import { useMay } from "../app/workspace-context.ts";
import { categoryChoices } from "../categories/use-categories.ts";
import { DIRECTION_CHOICES } from "../invoices/invoice-toolbar.tsx";
import { MasterData } from "../settings/master-data.tsx";
import { books } from "../sync/queries.ts";
import { step, useCommands } from "../sync/use-commands.ts";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Field, InlineField, Options, SelectField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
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
        {
          name: "Code",
          className: "master-data-short",
          cell: (row, save) => (
            <InlineField
              label={`Code of ${row.name}`}
              subject={row}
              value={row.code ?? ""}
              onSave={(code, seen) => save(seen, "code", code.trim() || null)}
            />
          ),
        },
        {
          name: "Type",
          className: "master-data-medium wide-only",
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
  const { save, attempt } = useCommands();
  const mayEdit = useMay("bank.edit");
  const [isAdding, setAdding] = useState(false);

  async function add(field: (name: string) => string): Promise<void> {
    const saw = rules.find(({ id }) => id === bankRuleIdFor(field("words")))?.cashCategoryId ?? null;
    await save([step(setBankRule, { words: field("words"), cashCategoryId: field("category"), saw })]);
  }

  const addButton = (
    <Button icon={Plus} onClick={() => setAdding(true)}>
      Add bank rule
    </Button>
  );
  return (
    <Part
      title="Bank rules"
      lead="A rule suggests a cash category before anything learned does."
      actions={mayEdit && addButton}
    >
      <ul className="card card-list">
        {rules.map(({ id, words, cashCategoryId }) => (
          <li key={id}>
            <span className="two-lines">
              <strong>With “{words}”</strong>
              <small>Always {categories.find((category) => category.id === cashCategoryId)?.name}</small>
            </span>
            {mayEdit && (
              <Button
                look="quiet"
                onClick={() => attempt(() => [step(setBankRule, { words, cashCategoryId: null, saw: cashCategoryId })])}
              >
                Remove
              </Button>
            )}
          </li>
        ))}
      </ul>
      {isAdding && (
        <FormDialog
          title="Add bank rule"
          lead="It looks at the counterparty and the description."
          action="Add"
          onSubmit={add}
          onClose={() => setAdding(false)}
        >
          <Field label="Words" name="words" autoComplete="off" required />
          <SelectField label="Cash category" name="category">
            <Options choices={categoryChoices(categories, "expense")} />
          </SelectField>
        </FormDialog>
      )}
    </Part>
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
