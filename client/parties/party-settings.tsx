import type { ReactNode } from "react";
import {
  createEntity,
  createPartner,
  editEntities,
  editPartners,
  type PartyCommands,
} from "#shared/parties/commands.ts";
import { entities, type Party, partners } from "#shared/parties/tables.ts";
import { MasterData, type SaveField } from "../settings/master-data.tsx";
import { step } from "../sync/step.ts";
import { Field, InlineField } from "../ui/field.tsx";
import { MergeButton } from "./merge-button.tsx";
import { useParties } from "./use-parties.ts";

// By semicolons, since a company's name may hold a comma.
const split = (text: string): string[] =>
  text
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);

function listCell(field: "taxIds" | "aliases", label: string): (row: Party, save: SaveField<Party>) => ReactNode {
  return (row, save) => (
    <InlineField
      label={`${label} of ${row.name}`}
      subject={row}
      value={row[field].join("; ")}
      onSave={(text, seen) => save(seen, field, split(text))}
    />
  );
}

interface Props extends PartyCommands {
  table: typeof entities | typeof partners;
  title: string;
  lead: string;
  noun: string;
}

function PartySettings({ table, create, ...props }: Props): ReactNode {
  const rows = useParties(table.name);
  const merging = (row: Party): ReactNode => <MergeButton partner={row} partners={rows ?? []} />;
  return (
    <MasterData<Party>
      {...props}
      rows={rows}
      columns={[
        { name: "Other names", cell: listCell("aliases", "Other names") },
        { name: "Tax ids", className: "master-data-medium", cell: listCell("taxIds", "Tax ids") },
        ...(table.name === "partners" ? [{ name: "Merge", className: "master-data-short", cell: merging }] : []),
      ]}
      newFields={
        <>
          <Field label="Tax ids" name="taxIds" help="Optional. Separate several with semicolons." autoComplete="off" />
          <Field
            label="Other names"
            name="aliases"
            help="Optional: how else the name appears on invoices."
            autoComplete="off"
          />
        </>
      }
      table={table}
      create={(named, field) =>
        step(create, {
          ...named,
          taxIds: split(field("taxIds")),
          aliases: split(field("aliases")),
        })
      }
    />
  );
}

export function PartnerSettings(): ReactNode {
  const lead = "Suppliers and customers. An invoice finds its partner by tax id or by name.";
  return (
    <PartySettings
      table={partners}
      create={createPartner}
      edit={editPartners}
      title="Partners"
      noun="partner"
      lead={lead}
    />
  );
}

export function EntitySettings(): ReactNode {
  const lead = "The client's own companies. Their names and tax ids tell income from expenses.";
  return (
    <PartySettings
      table={entities}
      create={createEntity}
      edit={editEntities}
      title="Entities"
      noun="entity"
      lead={lead}
    />
  );
}
