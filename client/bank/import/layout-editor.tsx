import type { ReactNode } from "react";
import type { Inspection, Question } from "#shared/readers/statement/inspect.ts";
import { COLUMN_ROLE_NAMES, columnRoleSchema, type StatementLayout } from "#shared/readers/statement/layout.ts";
import { Options, SelectField } from "../../ui/field.tsx";
import { Notice } from "../../ui/status.tsx";

const ROLES = columnRoleSchema.options.map((value) => ({ value, label: COLUMN_ROLE_NAMES[value] }));

const CONVENTIONS = {
  dateOrder: {
    label: "Dates",
    options: { "Day first: 31/12/2026": "dmy", "Month first: 12/31/2026": "mdy", "Year first: 2026/12/31": "ymd" },
  },
  decimalMark: { label: "Amounts", options: { "Decimal point: 1,234.50": ".", "Decimal comma: 1.234,50": "," } },
  flipSigns: { label: "Signs", options: { "Money out is negative": false, "Money out is positive": true } },
} as const;

interface Props {
  layout: StatementLayout;
  columns: Inspection["columns"];
  questions: readonly Question[];
  onChange(changes: Partial<StatementLayout>): void;
}

export function LayoutEditor({ layout, columns, questions, onChange }: Props): ReactNode {
  function convention(about: Question["about"]): ReactNode {
    const options = Object.entries<string | boolean>(CONVENTIONS[about].options);
    const isAsked = questions.some((question) => question.about === about);
    const chosen = isAsked ? undefined : options.find(([, value]) => value === layout[about])?.[0];
    return (
      <SelectField
        label={CONVENTIONS[about].label}
        aria-invalid={isAsked}
        value={chosen ?? ""}
        onChange={({ target }) => onChange({ [about]: options.find(([label]) => label === target.value)?.[1] })}
      >
        {!chosen && <option value="">{isAsked ? "Choose…" : "Clear from the file"}</option>}
        <Options choices={options.map(([label]) => ({ value: label, label }))} />
      </SelectField>
    );
  }

  return (
    <>
      {questions.map(({ about, text }) => (
        <Notice key={about} tone="warning">
          {text}
        </Notice>
      ))}
      <div className="side-by-side">
        {convention("dateOrder")}
        {convention("decimalMark")}
        {convention("flipSigns")}
      </div>
      {layout.roles.length > 0 && (
        <fieldset className="card import-columns" aria-label="Columns">
          {[...columns.entries()].map(([index, { heading, samples }]) => (
            <div key={index} className="two-lines">
              <SelectField
                label={heading || `Column ${index + 1}`}
                value={layout.roles[index]}
                onChange={({ target }) => {
                  const role = columnRoleSchema.parse(target.value);
                  const isSingle = role !== "description" && role !== "ignore";
                  onChange({
                    roles: layout.roles.map((own, at) =>
                      at === index ? role : isSingle && own === role ? "ignore" : own,
                    ),
                  });
                }}
              >
                <Options choices={ROLES} />
              </SelectField>
              <small>{samples[0]}</small>
              <small>{samples[1]}</small>
            </div>
          ))}
        </fieldset>
      )}
    </>
  );
}
