import { sql } from "kysely";
import { ArrowDownLeft, ArrowUpRight, ChartColumn, Landmark, type LucideIcon, Percent, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { newId } from "#shared/values/id.ts";
import { useMay } from "../app/workspace-context.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { Field, SelectField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { useUndoableSave } from "../undo/use-undoable.ts";
import { reportAddition } from "./additions.ts";

interface Entry {
  id: string;
  name: string;
  text: string;
  icon: LucideIcon;
}

const KINDS = {
  invoice: { text: "Invoices by category, before tax", icon: ChartColumn },
  cash: { text: "Bank transactions by cash category", icon: Landmark },
};

const STANDARD: Entry[] = [
  { id: "tax", name: "Tax by rate", text: "Tax charged on sales and paid on purchases", icon: Percent },
  { id: "receivables", name: "Aged receivables", text: "What customers owe, and for how long", icon: ArrowDownLeft },
  { id: "payables", name: "Aged payables", text: "What is owed to suppliers, and for how long", icon: ArrowUpRight },
];

function Entries({ entries }: { entries: readonly Entry[] }): ReactNode {
  return (
    <ul className="card card-list report-list">
      {entries.map(({ id, name, text, icon: Icon }) => (
        <li key={id}>
          <Icon />
          <div className="two-lines">
            <Link href={`/reports/${id}`}>{name}</Link>
            <small>{text}</small>
          </div>
        </li>
      ))}
    </ul>
  );
}

export function ReportListPage(): ReactNode {
  const mayEdit = useMay("reports.edit");
  const save = useUndoableSave();
  const [, navigate] = useLocation();
  const [isAdding, setAdding] = useState(false);
  const reports = useQuery(
    books
      .selectFrom("reports")
      .selectAll()
      .where("removed", "=", false)
      .orderBy("kind", "desc")
      .orderBy(sql`lower(name)`),
  );
  useActions([{ name: "New report", keys: ["n"], run: mayEdit && (() => setAdding(true)) }]);

  async function create(field: (name: string) => string): Promise<void> {
    const id = newId();
    const name = field("name");
    const kind = field("kind") === "cash" ? "cash" : "invoice";
    await save(reportAddition({ id, name, kind, lines: [] }), `Created “${name}”.`, { quiet: true });
    navigate(`/reports/${id}/edit`);
  }

  const actions = mayEdit && (
    <Button look="primary" icon={Plus} hint="n" onClick={() => setAdding(true)}>
      New report
    </Button>
  );
  return (
    <Page title="Reports" actions={actions}>
      {reports && (
        <Column>
          <Part title="Your reports" lead="Everyone in the workspace can read and change these.">
            <Entries entries={reports.map(({ id, name, kind }) => ({ id, name, ...KINDS[kind] }))} />
            {reports.length === 0 && (
              <Empty
                icon={ChartColumn}
                title="No reports yet"
                text="Create one, and choose which categories go in each line."
              />
            )}
          </Part>
          <Part title="Tax and unpaid invoices">
            <Entries entries={STANDARD} />
          </Part>
        </Column>
      )}
      {isAdding && (
        <FormDialog
          title="New report"
          lead="Next you add its lines."
          action="Create"
          onSubmit={create}
          onClose={() => setAdding(false)}
        >
          <Field label="Name" name="name" required autoComplete="off" />
          <SelectField label="It adds up" name="kind">
            <option value="invoice">{KINDS.invoice.text}</option>
            <option value="cash">{KINDS.cash.text}</option>
          </SelectField>
        </FormDialog>
      )}
    </Page>
  );
}
