import "./import.css";
import type { ReactNode } from "react";
import { finishHandIn } from "#shared/bank/hand-in.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { type PlacedReading, statementIdFor } from "#shared/bank/statement-rows.ts";
import type { BankAccount } from "#shared/bank/tables.ts";
import { closedRefusal } from "#shared/closing/lock.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { useWorkspace } from "../../app/workspace-context.ts";
import { useMonths } from "../../closing/use-months.ts";
import type { TakenFile } from "../../files/take-file.ts";
import { currencyChoices } from "../../rates/currencies.ts";
import { step } from "../../sync/step.ts";
import { useCommands } from "../../sync/use-commands.ts";
import { Field, Options, SelectField } from "../../ui/field.tsx";
import { formatDate, Money } from "../../ui/figures.tsx";
import { FormDialog } from "../../ui/form-dialog.tsx";
import { Badge, Notice } from "../../ui/status.tsx";
import { toast } from "../../ui/toasts.tsx";
import { LayoutEditor } from "./layout-editor.tsx";
import { type Preview, usePreview } from "./use-preview.ts";

const ROWS_SHOWN = 50;

export interface FileToImport extends TakenFile {
  handedInAs?: Id;
}

function AccountChoice({ preview, accounts }: { preview: Preview; accounts: readonly BankAccount[] }): ReactNode {
  const { currency: base } = useWorkspace();
  return preview.accounts.map(({ key, said, statedCurrency, target }) => {
    const fitting = accounts.filter(({ currency }) => currency === (statedCurrency ?? currency));
    function choose(id: string): void {
      const account = fitting.find((each) => each.id === id);
      preview.setTarget(key, account ? { account } : { name: said ?? "", currency: statedCurrency ?? base });
    }
    return (
      <div key={key} className="side-by-side">
        <SelectField
          label={said ? `Account for ${said}` : "Account"}
          value={"account" in target ? target.account.id : ""}
          onChange={(event) => choose(event.target.value)}
        >
          <Options
            choices={[
              ...fitting.map(({ id, name, currency }) => ({ value: id, label: name, hint: currency })),
              { value: "", label: "A new account" },
            ]}
            withHints
          />
        </SelectField>
        {"name" in target && (
          <Field
            label="Its name"
            required
            value={target.name}
            onChange={(event) => preview.setTarget(key, { ...target, name: event.target.value })}
          />
        )}
        {"name" in target && !statedCurrency && (
          <SelectField
            label="Its currency"
            value={target.currency}
            onChange={(event) => preview.setTarget(key, { ...target, currency: event.target.value })}
          >
            <Options choices={currencyChoices()} withHints />
          </SelectField>
        )}
      </div>
    );
  });
}

function BalanceCheck({ statements }: PlacedReading): ReactNode {
  const checks = statements.flatMap(({ opening, closing, transactions }) =>
    opening && closing
      ? sumAmounts([opening.amount, ...transactions.map(({ amount }) => amount)]) === closing.amount
      : [],
  );
  if (checks.length === 0) return <Badge>No balances to check</Badge>;
  return checks.every(Boolean) ? (
    <Badge tone="good">The balances add up</Badge>
  ) : (
    <Badge tone="danger">The balances do not add up</Badge>
  );
}

function Rows({ rows, known }: Preview): ReactNode {
  const shown = rows.toSorted((a, b) => Number(known.has(a.id)) - Number(known.has(b.id))).slice(0, ROWS_SHOWN);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it
    <section className="card import-rows" aria-label="Preview" tabIndex={0}>
      <table className="table list-table">
        <tbody>
          {shown.map(({ id, date, counterparty, description, amount, currency }) => (
            <tr key={id}>
              <td className="figure muted import-date">{formatDate(date)}</td>
              <td>
                {counterparty} <span className="muted">{description}</span>
              </td>
              <td className="import-date wide-only">
                {known.has(id) ? <Badge>Already there</Badge> : <Badge tone="good">New</Badge>}
              </td>
              <td className="to-right import-date">
                <Money amount={amount} currency={currency} signed />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown.length && (
        <p className="popup-note">…and {count(rows.length - shown.length, "more row")}.</p>
      )}
    </section>
  );
}

/** The dialog opens before it has fields, with the focus on Cancel. This hands it to what is missing, or else to Import. */
function focusNextStep(inForm: HTMLElement | null): void {
  const form = inForm?.closest("form");
  if (!form || document.activeElement?.matches("input, select, section")) return;
  form.querySelector<HTMLElement>(":invalid, [aria-invalid=true], [type=submit]:enabled")?.focus();
}

export function ImportDialog({
  file,
  accounts,
  onClose,
}: {
  file: FileToImport;
  accounts: readonly BankAccount[];
  onClose(): void;
}): ReactNode {
  const { save } = useCommands();
  const preview = usePreview(file, accounts);
  const { inspection, placed, rows, known, questions } = preview;
  const { facts, content, handedInAs } = file;
  const added = rows.length - known.size;
  const periods = useMonths()?.periods;
  const tooLate = rows.find(({ id, month }) => !known.has(id) && periods?.get(month)?.closed);
  const summary = `${count(added, "new transaction")}${known.size > 0 ? `, ${known.size.toLocaleString()} already there` : ""}`;

  async function submit(): Promise<void> {
    if (!placed) return;
    const address = { holder: "statements", id: statementIdFor(facts.sha256) } as const;
    await save([
      step(
        importStatement,
        { ...facts, reading: placed, layout: inspection?.layout ?? undefined },
        { file: { address, name: facts.fileName, content } },
      ),
      ...(handedInAs ? [step(finishHandIn, { id: handedInAs })] : []),
    ]);
    toast(`${facts.fileName}: ${summary}.`);
  }

  return (
    <FormDialog
      wide
      title={`Import ${facts.fileName}`}
      lead={inspection ? "Nothing is added until you import it, and an import can be undone." : "Reading the file…"}
      action="Import"
      isBlocked={!placed || !preview.isCurrent || questions.length > 0 || tooLate !== undefined}
      onSubmit={submit}
      onClose={onClose}
    >
      {inspection?.problem && <Notice tone="danger">{inspection.problem}</Notice>}
      {tooLate && (
        <Notice tone="danger">
          This file adds transactions to a closed month. {closedRefusal(tooLate.month).message}
        </Notice>
      )}
      <AccountChoice preview={preview} accounts={accounts} />
      {inspection?.layout && (
        <LayoutEditor
          layout={inspection.layout}
          columns={inspection.columns}
          questions={questions}
          onChange={preview.setLayout}
        />
      )}
      {placed && (
        <>
          <div ref={preview.isCurrent ? focusNextStep : undefined} className="row">
            <strong>{summary}</strong>
            <span className="pushed">
              <BalanceCheck {...placed} />
            </span>
          </div>
          {placed.warnings.length > 0 && <Notice tone="warning">{placed.warnings.join("\n")}</Notice>}
          {rows.length > 0 && <Rows {...preview} />}
        </>
      )}
    </FormDialog>
  );
}
