import { useState } from "react";
import { recordExport } from "#shared/exports/commands.ts";
import type { Entry } from "#shared/exports/entries.ts";
import { fileDocuments } from "#shared/exports/formats/documents.ts";
import { exportedOf, planExport, writeExport } from "#shared/exports/plan.ts";
import { fileNameOf, type Selection } from "#shared/exports/selection.ts";
import { newId } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useReadStore } from "../queries/use-store.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { download } from "../ui/download.ts";
import { toastError } from "../ui/toasts.tsx";
import { zipDocuments } from "./zip-documents.ts";

interface Made {
  selection: Selection;
  entries: Entry[];
  content: Blob;
}

interface Download {
  start(selection: Selection): Promise<void>;
  /** Null at rest. */
  progress: string | null;
  /** What the last archive lacks. */
  shortfall: string | null;
}

export function useDownload(): Download {
  const device = useDevice();
  const workspace = useWorkspace();
  const readStore = useReadStore();
  const { save } = useCommands();
  const [progress, setProgress] = useState<string | null>(null);
  const [shortfall, setShortfall] = useState<string | null>(null);

  function makeFile(asked: Selection): Promise<Made> {
    return readStore(async (store) => {
      const plan = await planExport(store, asked);
      return { ...plan, content: new Blob([(await writeExport(store, plan)).slice()]) };
    });
  }

  async function makeArchive(selection: Selection): Promise<Made> {
    const filed = await readStore(async (store) => fileDocuments(store, (await planExport(store, selection)).entries));
    const { archive, absent } = await zipDocuments(device, workspace.id, filed, (done) =>
      setProgress(`Packing ${done + 1} of ${filed.length}…`),
    );
    if (absent.size > 0)
      setShortfall(`The archive lacks ${count(absent.size, "file")}. Its index says which, and why.`);
    const entries = filed.filter(({ path }) => !absent.has(path)).map(({ entry }) => entry);
    return { selection, entries, content: archive };
  }

  async function start(asked: Selection): Promise<void> {
    setProgress("Preparing…");
    setShortfall(null);
    try {
      const { selection, entries, content } = await (asked.format === "documents" ? makeArchive : makeFile)(asked);
      // Recorded first, so that no file leaves without its entry in the audit trail.
      await save([step(recordExport, { id: newId(), ...selection, invoices: exportedOf(entries) })]);
      download(content, fileNameOf(selection));
    } catch (error) {
      toastError(error);
    } finally {
      setProgress(null);
    }
  }
  return { start, progress, shortfall };
}
