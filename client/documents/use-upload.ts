import { may } from "#shared/access/policy.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { count } from "#shared/values/text.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { readOnDevice, type TakenFile } from "../files/take-file.ts";
import { useEachFile } from "../files/use-each-file.ts";
import { step, useCommands } from "../sync/use-commands.ts";
import { toast } from "../ui/toasts.tsx";

const STATEMENT =
  "It is a bank statement, and clients can see what is uploaded here. Import it under Bank transactions.";

/** A client's upload is read by the server. An accountant's is read here as well, so that they can work on it offline. */
export function useUpload(): (files: readonly File[], comment?: string) => Promise<number> {
  const { standing } = useWorkspace();
  const { save } = useCommands();
  const eachFile = useEachFile();

  async function upload(file: TakenFile, comment: string): Promise<void> {
    const { facts, content } = file;
    const documentId = documentIdFor(facts.sha256);
    const reading = may(standing, "invoices.edit") ? await readOnDevice(file) : null;
    if (reading?.kind === "statement") throw new Error(STATEMENT);
    await save([
      step(
        uploadDocument,
        { ...facts, comment },
        { file: { address: { holder: "documents", id: documentId }, name: facts.fileName, content } },
      ),
      ...(reading?.kind === "invoice" ? [step(recordInvoice, { documentId, reading })] : []),
    ]);
  }

  return async (files, comment = "") => {
    const saved = (await eachFile(files, (file) => upload(file, comment))).length;
    if (saved > 0) toast(`${count(saved, "document")} saved.`);
    return saved;
  };
}
