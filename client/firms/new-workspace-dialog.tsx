import { countries } from "countries-list";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { openWorkspace } from "#shared/api/firms.ts";
import type { BatchResult } from "#shared/api/invitations.ts";
import type { FirmId } from "#shared/values/id.ts";
import type { Call } from "../api/call.ts";
import { useAccount } from "../app/device-context.ts";
import { workspacePath } from "../app/workspace-context.ts";
import { SentLinks } from "../invitations/sent-links.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, SelectField } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { JUST_JOINED } from "./unknown-workspace-page.tsx";

const COUNTRIES = new Map(Object.entries(countries).sort(([, a], [, b]) => a.name.localeCompare(b.name)));
const CURRENCIES = [...new Set([...COUNTRIES.values()].flatMap((country) => country.currency))].sort();
const currencyNames = new Intl.DisplayNames("en", { type: "currency" });

const currencyOf = (country: string): string => COUNTRIES.get(country)?.currency[0] ?? "EUR";

export function NewWorkspaceDialog({
  firmId,
  change,
  onClose,
}: {
  firmId: FirmId;
  change: Call;
  onClose(): void;
}): ReactNode {
  const [, navigate] = useLocation();
  const likely = useAccount().workspaces.at(-1)?.country ?? new Intl.Locale(navigator.language).maximize().region ?? "";
  const [country, setCountry] = useState(COUNTRIES.has(likely) ? likely : "DE");
  const [created, setCreated] = useState<{ path: string; invitation: BatchResult }>();

  async function create(field: (name: string) => string): Promise<void> {
    const { id, invitation } = await change(
      openWorkspace,
      { firmId },
      {
        name: field("name"),
        country,
        currency: field("currency"),
        entity: { name: field("entity").trim() || field("name"), taxIds: [field("taxId").trim()].filter(Boolean) },
        owner: `${field("ownerEmail")}${field("ownerName")}`.trim()
          ? { email: field("ownerEmail"), name: field("ownerName") }
          : null,
      },
    );
    if (!invitation) return navigate(workspacePath(id), JUST_JOINED);
    setCreated({ path: workspacePath(id), invitation });
    // The dialog stays, to show the link.
    await new Promise(() => {});
  }

  if (created) {
    return (
      <Dialog title="The workspace is ready" lead="Its owner has been invited." onClose={onClose}>
        <SentLinks {...created.invitation} />
        <div className="row dialog-actions">
          <Link href={created.path} {...JUST_JOINED} className="button primary">
            Open the workspace
          </Link>
        </div>
      </Dialog>
    );
  }
  return (
    <FormDialog
      title="New workspace"
      lead="One workspace holds one client's books."
      action="Create workspace"
      onSubmit={create}
      onClose={onClose}
    >
      <Field label="Client name" name="name" autoComplete="off" required />
      <div className="side-by-side">
        <SelectField label="Country" value={country} onChange={(event) => setCountry(event.target.value)}>
          {[...COUNTRIES].map(([code, { name }]) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
        </SelectField>
        <SelectField key={country} label="Base currency" name="currency" defaultValue={currencyOf(country)}>
          {CURRENCIES.map((code) => (
            <option key={code} value={code}>
              {code} · {currencyNames.of(code)}
            </option>
          ))}
        </SelectField>
        <Field label="First entity" name="entity" help="Its legal name, if that differs." autoComplete="off" />
        <Field label="Its tax id" name="taxId" help="Optional. It tells sales from purchases." autoComplete="off" />
        <Field
          label="Client owner's e-mail"
          name="ownerEmail"
          inputMode="email"
          help="Optional. They get an invitation."
          autoComplete="off"
        />
        <Field label="Client owner's name" name="ownerName" autoComplete="off" />
      </div>
    </FormDialog>
  );
}
