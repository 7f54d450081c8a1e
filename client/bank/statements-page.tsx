import { sql } from "kysely";
import { FileInput as HandedInIcon, Landmark } from "lucide-react";
import { type ReactNode, useState } from "react";
import { finishHandIn } from "#shared/bank/hand-in.ts";
import { isWorkedOn, undoImport } from "#shared/bank/import-statement.ts";
import { filePath } from "#shared/files/holders.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { request } from "../api/request.ts";
import { useDevice } from "../app/device-context.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { DownloadButton } from "../files/download-button.tsx";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { formatDate, formatTime } from "../ui/figures.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { BackLink, Column, Page, Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";
import { toastError } from "../ui/toasts.tsx";
import { useImporter } from "./import/use-importer.tsx";
import { handedIn, importedStatements } from "./queries.ts";
import { StrandedNotes } from "./stranded-notes.tsx";

function UndoDialog({ id, fileName, onClose }: { id: Id; fileName: string; onClose(): void }): ReactNode {
  const { save } = useCommands();
  const going = useQuery(
    books
      .selectFrom("transactions")
      .select("editors")
      .where("statementId", "=", id)
      .where(sql<boolean>`json_array_length("statementIds") = 1`),
  );
  if (!going) return null;
  const sawWorkedOn = going.filter(isWorkedOn).length;
  const lost = sawWorkedOn > 0 ? ` Someone has worked on ${sawWorkedOn} of them, and that work goes too.` : "";
  return (
    <FormDialog
      title={`Undo the import of ${fileName}?`}
      lead={`This removes ${count(going.length, "transaction")} that no other file shows, with any matches.${lost} Notes on them are kept on this page.`}
      action="Undo the import"
      isDestructive
      onSubmit={async () => save([step(undoImport, { id, sawWorkedOn }, { dropsFile: { holder: "statements", id } })])}
      onClose={onClose}
    />
  );
}

/** Files that were dealt with stay in reach: their import may have been refused or undone. */
function HandedIn({
  offer,
  dealtWith,
}: Pick<ReturnType<typeof useImporter>, "offer"> & { dealtWith: boolean }): ReactNode {
  const files = useQuery(handedIn(dealtWith));
  const { userId } = useDevice();
  const { id: workspaceId } = useWorkspace();
  const { attempt } = useCommands();
  const mayEdit = useMay("bank.edit");
  if (!files?.length) return null;

  async function preview(id: Id, fileName: string): Promise<void> {
    const response = await request("GET", filePath(workspaceId, { holder: "handedInFiles", id }), { userId });
    await offer([new File([await response.blob()], fileName)], id);
  }
  return (
    <Part title={dealtWith ? "Handed in earlier" : "Handed in by the client"}>
      <ul className="card card-list">
        {files.map(({ id, fileName, fileArrived, sender, sentAt }) => (
          <li key={id} className="person">
            <HandedInIcon className="request-icon" />
            <span className="two-lines">
              <strong>{fileName}</strong>
              <small>{[sender, formatTime(sentAt)].filter(Boolean).join(" · ")}</small>
            </span>
            <span className="row person-controls">
              {fileArrived ? (
                <DownloadButton address={{ holder: "handedInFiles", id }} fileName={fileName} />
              ) : (
                <Badge>On its way</Badge>
              )}
              {mayEdit && fileArrived && (
                <Button onClick={() => preview(id, fileName).catch(toastError)}>Preview and import</Button>
              )}
              {mayEdit && !dealtWith && (
                <Button look="quiet" onClick={() => attempt(() => [step(finishHandIn, { id })])}>
                  Set aside
                </Button>
              )}
            </span>
          </li>
        ))}
      </ul>
    </Part>
  );
}

export function StatementsPage(): ReactNode {
  const statements = useQuery(importedStatements());
  const { offer, dialog } = useImporter();
  const mayEdit = useMay("bank.edit");
  const [undoing, setUndoing] = useState<{ id: Id; fileName: string }>();
  return (
    <Page
      title="Statements"
      before={<BackLink to="/bank" label="Back to transactions" />}
      actions={mayEdit && <FileInput label="Import" shortcut="u" onFiles={offer} />}
    >
      <Column>
        <HandedIn offer={offer} dealtWith={false} />
        <StrandedNotes />
        <Part title="Imported">
          {statements?.length === 0 && (
            <Empty icon={Landmark} title="Nothing imported yet" text="Import a statement, or drop it on this page." />
          )}
          <ul className="card card-list statement-list">
            {statements?.map(({ id, fileName, parts, rows, warnings, importer, importedAt, isLocked }) => {
              const days = parts.flatMap(({ first, last }) => [first ?? [], last ?? []].flat()).sort();
              const span = [...new Set([days[0], days.at(-1)])]
                .flatMap((day) => (day ? formatDate(day) : []))
                .join(" to ");
              return (
                <li key={id}>
                  <div className="two-lines">
                    <strong>{fileName}</strong>
                    <small>
                      {[
                        count(rows, "transaction"),
                        span,
                        `imported ${formatTime(importedAt)}${importer ? ` by ${importer}` : ""}`,
                      ]
                        .filter(Boolean)
                        .join(" · ")}
                    </small>
                    {warnings.length > 0 && <small className="upload-problem">{warnings.join(" ")}</small>}
                  </div>
                  {mayEdit && !isLocked && (
                    <Button
                      look="quiet"
                      aria-label={`Undo the import of ${fileName}`}
                      onClick={() => setUndoing({ id, fileName })}
                    >
                      <span>
                        Undo<span className="wide-only"> the import</span>
                      </span>
                    </Button>
                  )}
                  <DownloadButton address={{ holder: "statements", id }} fileName={fileName} />
                </li>
              );
            })}
          </ul>
        </Part>
        <HandedIn offer={offer} dealtWith />
      </Column>
      {dialog}
      {undoing && <UndoDialog {...undoing} onClose={() => setUndoing(undefined)} />}
    </Page>
  );
}
