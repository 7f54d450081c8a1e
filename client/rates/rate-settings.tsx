import { sql } from "kysely";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { sayParity } from "#shared/money/convert.ts";
import { importRates, MAX_RATE_DAYS, setRate } from "#shared/rates/commands.ts";
import { parityOf } from "#shared/rates/find-rate.ts";
import { count } from "#shared/values/text.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { countInvoices, NO_FILTERS } from "../invoices/queries.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { TableImport } from "../settings/table-import.tsx";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { formatDate, formatDecimal } from "../ui/figures.tsx";
import { Part } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { RateDialog } from "./rate-dialog.tsx";

function TypedRates(): ReactNode {
  const rates = useQuery(books.selectFrom("rates").selectAll().orderBy("date", "desc").limit(500));
  const act = useUndoable();
  const { currency } = useWorkspace();
  const mayEdit = useMay("masterData.edit");
  const [isAdding, setAdding] = useState(false);
  const add = (
    <Button icon={Plus} onClick={() => setAdding(true)}>
      Add rate
    </Button>
  );
  return (
    <Part
      title="Your rates"
      lead={`The books are in ${currency}. A rate on the document comes first, then yours, then the ECB's.`}
      actions={mayEdit && add}
    >
      <ul className="card card-list">
        {rates?.map(({ id, setBy: _, ...rate }) => (
          <li key={id}>
            <span className="two-lines">
              <strong className="figure">{sayParity(parityOf(rate), formatDecimal)}</strong>
              <small>{formatDate(rate.date)}</small>
            </span>
            {mayEdit && (
              <Button
                look="quiet"
                onClick={() =>
                  act(
                    {
                      forth: () => [step(setRate, { ...rate, value: null, saw: rate.value })],
                      back: () => [step(setRate, { ...rate, saw: null })],
                    },
                    `Removed the rate of ${formatDate(rate.date)}.`,
                  )
                }
              >
                Remove
              </Button>
            )}
          </li>
        ))}
      </ul>
      {isAdding && <RateDialog onClose={() => setAdding(false)} />}
    </Part>
  );
}

function ReferenceRates(): ReactNode {
  const { save } = useCommands();
  const span = books
    .selectFrom("referenceRates")
    .select([sql<number>`count(*)`.as("days"), sql<string>`min(date)`.as("first"), sql<string>`max(date)`.as("last")]);
  const [held] = useQuery(span) ?? [];

  async function take(bytes: Uint8Array): Promise<{ summary: string; warnings: string[] }> {
    const read = (await import("#shared/readers/ecb-rates.ts")).readEcbRates(bytes);
    const days = read.days.toSorted((a, b) => b.date.localeCompare(a.date)).slice(0, MAX_RATE_DAYS);
    await save([step(importRates, { days })]);
    const cut = days.length < read.days.length ? [`Days before ${days.at(-1)?.date} were left out.`] : [];
    return { summary: `Rates for ${count(days.length, "day")} imported.`, warnings: [...read.warnings, ...cut] };
  }

  return (
    <TableImport
      title="The European Central Bank's rates"
      lead="Import its euro reference rates, as the CSV or ZIP that it publishes. Your server's operator can also have them fetched daily."
      label="Import ECB rates"
      take={take}
    >
      {held?.days ? (
        <p>
          There are rates for {count(held.days, "day")}, from {formatDate(held.first)} to {formatDate(held.last)}.
        </p>
      ) : null}
    </TableImport>
  );
}

export function RateSettings(): ReactNode {
  const lacking = useQuery(countInvoices({ ...NO_FILTERS, status: "noRate" }))?.[0]?.total ?? 0;
  const show = (
    <Link href="/invoices?status=noRate" className="button">
      Show
    </Link>
  );
  return (
    <>
      {lacking > 0 && (
        <Notice tone="warning" action={show}>
          {count(lacking, "invoice has", "invoices have")} no exchange rate yet.
        </Notice>
      )}
      <TypedRates />
      <ReferenceRates />
    </>
  );
}
