import { type ReactNode, useState } from "react";
import { useEachFile } from "../../files/use-each-file.ts";
import { useQuery } from "../../queries/use-query.ts";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { allAccounts } from "../queries.ts";
import { type FileToImport, ImportDialog } from "./import-dialog.tsx";

/** Files are previewed one after another. The caller renders `dialog`. */
export function useImporter(): { offer(files: File[], handedInAs?: string): Promise<void>; dialog: ReactNode } {
  const eachFile = useEachFile();
  const accounts = useQuery(allAccounts());
  const [[file], setQueue] = useState<FileToImport[]>([]);
  const next = (): void => setQueue((queue) => queue.slice(1));
  return {
    async offer(files, handedInAs) {
      const taken = await eachFile(files, async (each) => ({ ...each, handedInAs }));
      setQueue((queue) => [...queue, ...taken]);
    },
    dialog: file && accounts && (
      <ErrorBoundary key={file.facts.sha256} name={`The preview of ${file.facts.fileName}`} onClose={next}>
        <ImportDialog file={file} accounts={accounts} onClose={next} />
      </ErrorBoundary>
    ),
  };
}
