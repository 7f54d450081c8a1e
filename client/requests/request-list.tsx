import { Camera, MessageCircleQuestion, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { formatAmount } from "#shared/money/format.ts";
import { answerRequest, askForDocument, closeRequest } from "#shared/requests/commands.ts";
import type { Request } from "#shared/requests/tables.ts";
import { newId } from "#shared/values/id.ts";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { useMay } from "../app/workspace-context.ts";
import { useUpload } from "../documents/use-upload.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { formatDate } from "../ui/figures.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";

function useRequests(...statuses: Request["status"][]): Request[] {
  return (
    useQuery(
      books.selectFrom("requests").selectAll().where("status", "in", statuses).orderBy("askedAt").orderBy("id"),
    ) ?? []
  );
}

export function sayPayment({
  date,
  amount,
  currency,
  counterparty,
}: Pick<Request, "date" | "amount" | "currency" | "counterparty">): string {
  if (!date || amount === null || !currency) return "";
  const party = counterparty ? ` ${amount < 0 ? "to" : "from"} ${counterparty}` : "";
  return `${formatAmount(Math.abs(amount), currency)} ${amount < 0 ? "paid" : "received"}${party} on ${formatDate(date)}`;
}

function Asked({ request, children }: { request: Request; children: ReactNode }): ReactNode {
  return (
    <li className="person">
      <MessageCircleQuestion className="request-icon" />
      <div className="request-words">
        <strong className="written">{request.question}</strong>
        <small>{[sayPayment(request), request.reply && `“${request.reply}”`].filter(Boolean).join(" · ")}</small>
      </div>
      <span className="row person-controls">{children}</span>
    </li>
  );
}

function Answer({ request: { id } }: { request: Request }): ReactNode {
  const upload = useUpload();
  const { save } = useCommands();
  const [hasNone, setHasNone] = useState(false);
  return (
    <>
      <FileInput
        buttonOnly
        label="Send it"
        icon={Camera}
        onFiles={(files) => upload(files, "", (documentId) => [step(answerRequest, { id, documentId, reply: "" })])}
      />
      <Button onClick={() => setHasNone(true)}>There is none</Button>
      {hasNone && (
        <FormDialog
          title="There is no such document"
          lead="Your accountant is told."
          action="Send"
          onSubmit={async (field) => save([step(answerRequest, { id, documentId: null, reply: field("reply") })])}
          onClose={() => setHasNone(false)}
        >
          <Field
            label="What was it for? (optional)"
            name="reply"
            maxLength={MAX_DESCRIPTION_CHARS}
            autoComplete="off"
          />
        </FormDialog>
      )}
    </>
  );
}

export function RequestsToAnswer(): ReactNode {
  const open = useRequests("open");
  if (open.length === 0) return null;
  return (
    <Part title="Your accountant is waiting for">
      <ul className="card card-list">
        {open.map((request) => (
          <Asked key={request.id} request={request}>
            <Answer request={request} />
          </Asked>
        ))}
      </ul>
    </Part>
  );
}

export function RequestsMade(): ReactNode {
  const requests = useRequests("open", "answered");
  const { save, attempt } = useCommands();
  const mayEdit = useMay("invoices.edit");
  const [isAsking, setAsking] = useState(false);
  useActions([{ name: "Ask the client", icon: MessageCircleQuestion, run: mayEdit && (() => setAsking(true)) }]);
  const ask = (
    <Button icon={Plus} onClick={() => setAsking(true)}>
      Ask the client
    </Button>
  );
  return (
    <Part
      title="Documents needed"
      lead={requests.length === 0 ? "You are not waiting for anything." : undefined}
      actions={mayEdit && ask}
    >
      <ul className="card card-list">
        {requests.map((request) => (
          <Asked key={request.id} request={request}>
            {request.documentId ? (
              <Link href={`/invoices/documents/${request.documentId}`} className="button">
                Open the answer
              </Link>
            ) : (
              <Badge tone={request.status === "open" ? "neutral" : "warning"}>
                {request.status === "open" ? "Waiting" : "There is none"}
              </Badge>
            )}
            {mayEdit && (
              <Button look="quiet" onClick={() => attempt(() => [step(closeRequest, { id: request.id })])}>
                {request.status === "open" ? "Cancel" : "Done"}
              </Button>
            )}
          </Asked>
        ))}
      </ul>
      {isAsking && (
        <FormDialog
          title="Ask the client for a document"
          lead="Everyone at the client sees this on their Home."
          action="Ask"
          onSubmit={async (field) => save([step(askForDocument, { id: newId(), question: field("question") })])}
          onClose={() => setAsking(false)}
        >
          <Field
            label="What do you need?"
            name="question"
            maxLength={MAX_DESCRIPTION_CHARS}
            autoComplete="off"
            required
          />
        </FormDialog>
      )}
    </Part>
  );
}
