import type { ReactNode } from "react";
import { editOf } from "#shared/commands/edit-command.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { DIRECTION_NAMES } from "#shared/invoices/direction.ts";
import { editInvoices } from "#shared/invoices/edit.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import { createPartner } from "#shared/parties/commands.ts";
import { partners as partnersTable } from "#shared/parties/tables.ts";
import { useMay } from "../app/workspace-context.ts";
import { DownloadButton } from "../files/download-button.tsx";
import { partyChoices, useParties } from "../parties/use-parties.ts";
import { type Step, step, useCommands } from "../sync/use-commands.ts";
import { formatDate, formatTime } from "../ui/figures.tsx";
import { Facts, Part } from "../ui/page.tsx";
import { Picker, type PickerProps } from "../ui/picker.tsx";
import { ValueButton } from "../ui/value-button.tsx";
import { DIRECTION_CHOICES } from "./invoice-toolbar.tsx";
import type { InvoiceDetails } from "./queries.ts";

type HeaderField = "direction" | "entityId" | "partnerId";

function Choosable<Value extends string | null>(
  props: Omit<PickerProps<Value>, "children"> & { text: string | undefined },
): ReactNode {
  const { text, ...picker } = props;
  if (!useMay("invoices.edit")) return text ?? <span className="muted">Not set</span>;
  return (
    <Picker {...picker}>
      <ValueButton label={picker.label} text={text} hint={picker.shortcut} />
    </Picker>
  );
}

export function InvoiceHeader({ invoice }: { invoice: InvoiceDetails }): ReactNode {
  const { attempt } = useCommands();
  const partners = useParties("partners");
  const entities = useParties("entities");
  if (!partners || !entities) return <aside className="side-panel" />;

  function setting<Name extends HeaderField>(field: Name, value: Invoice[Name]): Step {
    return step(editInvoices, { edits: [editOf<Invoice, HeaderField>(invoice, field, value)] });
  }

  const addPartner = (name: string): Promise<boolean> => {
    const id = idForName(partnersTable, name, partners);
    return attempt(() => [step(createPartner, { id, name, aliases: [], taxIds: [] }), setting("partnerId", id)]);
  };

  const { documentId, fileName, uploadedAt } = invoice;
  return (
    <aside className="side-panel" aria-label="Details">
      <Part title="Details">
        <Facts
          facts={{
            Direction: (
              <Choosable
                label="Direction"
                shortcut="d"
                text={DIRECTION_NAMES[invoice.direction]}
                value={invoice.direction}
                choices={DIRECTION_CHOICES}
                onPick={(direction) => attempt(() => [setting("direction", direction)])}
              />
            ),
            Entity: (
              <Choosable
                label="Entity"
                shortcut="e"
                text={entities.find(({ id }) => id === invoice.entityId)?.name}
                value={invoice.entityId}
                choices={partyChoices(entities)}
                onPick={(id) => attempt(() => [setting("entityId", id)])}
              />
            ),
            Partner: (
              <Choosable
                label="Partner"
                shortcut="p"
                text={partners.find(({ id }) => id === invoice.partnerId)?.name}
                value={invoice.partnerId}
                choices={partyChoices(partners)}
                onPick={(id) => attempt(() => [setting("partnerId", id)])}
                onCreate={addPartner}
              />
            ),
            Number: invoice.number,
            Issued: invoice.issueDate && formatDate(invoice.issueDate),
            Delivered: invoice.deliveryDate && formatDate(invoice.deliveryDate),
            Due: invoice.dueDate && formatDate(invoice.dueDate),
            Currency: invoice.currency,
          }}
        />
      </Part>
      {documentId && fileName && (
        <Part title="Document">
          <Facts
            facts={{
              Seller: invoice.sellerName,
              Buyer: invoice.buyerName,
              Uploaded: uploadedAt && formatTime(uploadedAt),
              By: invoice.uploader,
              Comment: invoice.comment && <span className="written">{invoice.comment}</span>,
              File: <DownloadButton address={{ holder: "documents", id: documentId }} fileName={fileName} />,
            }}
          />
        </Part>
      )}
    </aside>
  );
}
