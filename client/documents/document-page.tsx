import { type ReactNode, useState } from "react";
import { Redirect } from "wouter";
import { setDocumentAside } from "#shared/documents/commands.ts";
import type { documents } from "#shared/documents/tables.ts";
import { addInvoice } from "#shared/invoices/by-hand.ts";
import { invoiceIdFor } from "#shared/invoices/tables.ts";
import type { RowOf } from "#shared/records/table.ts";
import type { Id } from "#shared/values/id.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay } from "../app/workspace-context.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { formatTime } from "../ui/figures.tsx";
import { BackLink, Column, Facts, Page } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { BesideDocument } from "./beside-document.tsx";
import { MOVE_TO_BANK, MoveToBankDialog } from "./move-to-bank-dialog.tsx";

const SAYS = {
  waiting: "This document has not been read yet. It becomes an invoice by itself once the server has read it.",
  unreadable: "This document could not be read, and is kept as it is.",
  dismissed: "An accountant has set this document aside. It is kept, but is not in the books.",
};

function Decisions({ document: { id, status, fileArrived } }: { document: RowOf<typeof documents> }): ReactNode {
  const { attempt } = useCommands();
  const [isMoving, setMoving] = useState(false);
  const fillIn = (): unknown => attempt(() => [step(addInvoice, { id: invoiceIdFor(id), documentId: id })]);
  const setAside = (): unknown => attempt(() => [step(setDocumentAside, { id })]);
  const choices = [
    { name: "Fill it in by hand", run: fillIn },
    ...(status === "dismissed" ? [] : [{ name: "Set it aside", run: setAside }]),
    ...(fileArrived ? [{ name: MOVE_TO_BANK, run: () => setMoving(true) }] : []),
  ];
  useActions(choices);
  return (
    <div className="row">
      {choices.map(({ name, run }) => (
        <Button key={name} look={run === fillIn ? "primary" : undefined} onClick={run}>
          {name}
        </Button>
      ))}
      {isMoving && <MoveToBankDialog documentId={id} onClose={() => setMoving(false)} />}
    </div>
  );
}

/** An upload that has not become an invoice. */
export function DocumentPage({ id }: { id: Id }): ReactNode {
  const query = books.selectFrom("documents").leftJoin("members", "members.id", "documents.uploadedBy");
  const found = useQuery(query.selectAll("documents").select("name as uploader").where("documents.id", "=", id));
  const mayEdit = useMay("invoices.edit");
  if (!found) return null;
  const [document] = found;
  if (!document) return <MissingPage />;
  const { status, problem, comment } = document;
  if (status === "read") return <Redirect to={`/invoices/${invoiceIdFor(id)}`} replace />;

  return (
    <Page title={document.fileName} before={<BackLink to="/" label="Back to Home" />}>
      <BesideDocument documentId={id}>
        <Column>
          <div className="stack">
            <Notice tone={status === "unreadable" ? "warning" : "neutral"}>
              {[SAYS[status], problem].filter(Boolean).join(" ")}
            </Notice>
            <Facts
              facts={{
                Uploaded: formatTime(document.uploadedAt),
                By: document.uploader,
                Comment: comment && <span className="written">{comment}</span>,
              }}
            />
            {mayEdit && <Decisions document={document} />}
          </div>
        </Column>
      </BesideDocument>
    </Page>
  );
}
