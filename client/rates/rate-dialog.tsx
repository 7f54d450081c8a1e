import { ArrowLeftRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Currency } from "#shared/money/amount.ts";
import { typedDecimal } from "#shared/money/typed.ts";
import { setRate } from "#shared/rates/commands.ts";
import { rateIdFor } from "#shared/rates/tables.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { books } from "../queries/books.ts";
import { useFetch } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { Options, SelectField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { dates, numbers } from "../ui/notations.ts";
import { TypedField } from "../ui/typed-field.tsx";
import { currencyChoices } from "./currencies.ts";

export function RateDialog(props: { currency?: Currency; date?: BusinessDate; onClose(): void }): ReactNode {
  const { currency: base } = useWorkspace();
  const { save } = useCommands();
  const fetch = useFetch();
  const [foreign, setForeign] = useState(props.currency ?? (base === "USD" ? "EUR" : "USD"));
  const [isBaseFirst, setBaseFirst] = useState(true);
  const [fromCurrency, toCurrency] = isBaseFirst ? [base, foreign] : [foreign, base];

  async function submit(field: (name: string) => string): Promise<void> {
    const date = dates().read(field("date"));
    const [known] = await fetch(
      books
        .selectFrom("rates")
        .select("value")
        .where("id", "=", rateIdFor(date, base, foreign)),
    );
    await save([
      step(setRate, { date, fromCurrency, toCurrency, value: typedDecimal(field("value")), saw: known?.value ?? null }),
    ]);
  }

  return (
    <FormDialog
      title="Add an exchange rate"
      lead="It applies on its date, and on the next five days that have none."
      action="Save the rate"
      onSubmit={submit}
      onClose={props.onClose}
    >
      <TypedField
        label={`1 ${fromCurrency} is how many ${toCurrency}?`}
        name="value"
        notation={numbers(` ${toCurrency}`)}
        required
      />
      <div className="row">
        <Button look="quiet" icon={ArrowLeftRight} onClick={() => setBaseFirst(!isBaseFirst)}>
          Quote it the other way round
        </Button>
      </div>
      <div className="side-by-side">
        <TypedField label="Date" name="date" notation={dates()} initial={props.date} required />
        <SelectField label="Currency" value={foreign} onChange={(event) => setForeign(event.target.value)}>
          <Options choices={currencyChoices().filter(({ value }) => value !== base)} withHints />
        </SelectField>
      </div>
    </FormDialog>
  );
}
