import { type ReactNode, useState } from "react";
import { useEachFile } from "../../files/use-each-file.ts";
import { useQuery } from "../../sync/use-query.ts";
import { allAccounts } from "../queries.ts";
import { type FileToImport, ImportDialog } from "./import-dialog.tsx";

/** Files are previewed one after another. The caller renders `dialog`. */
export function useImporter(): { offer(files: File[], handedInAs?: string): Promise<void>; dialog: ReactNode } {
  const eachFile = useEachFile();
  const accounts = useQuery(allAccounts());
  const [[file], setQueue] = useState<FileToImport[]>([]);
  return {
    async offer(files, handedInAs) {
      const taken = await eachFile(files, async (each) => ({ ...each, handedInAs }));
      setQueue((queue) => [...queue, ...taken]);
    },
    dialog: file && accounts && (
      <ImportDialog
        key={file.facts.sha256}
        file={file}
        accounts={accounts}
        onClose={() => setQueue((queue) => queue.slice(1))}
      />
    ),
  };
}
