import { may } from "#shared/access/policy.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { isImageKind } from "#shared/files/media-kind.ts";
import type { Id } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { BankStatement, documentKindOf, isZip, MaybeStatement } from "../files/document-kind.ts";
import { type Offered, readOnDevice, type TakenFile } from "../files/take-file.ts";
import { useEachFile } from "../files/use-each-file.ts";
import { type Step, step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { toast } from "../ui/toasts.tsx";

/** How long the closing message waits to hear from the copy which documents it had already. */
const PATIENCE_MS = 3000;
const MOST_NAMED = 3;

const STATEMENTS = {
  firm: { seenBy: "clients", way: "import it under Bank transactions" },
  client: { seenBy: "everyone in this workspace", way: "use “Hand in a statement” on Home" },
};

/** Resolves with the ids of the documents, including those that were there already. */
type UploadFiles = (files: readonly File[], comment?: string, stepsWith?: (documentId: Id) => Step[]) => Promise<Id[]>;

interface Prepared {
  id: Id;
  name: string;
  steps: Step[];
}

interface Saved {
  id: Id;
  name: string;
  wasThere: Promise<boolean>;
}

async function unpack(file: File): Promise<Offered[] | null> {
  if (!(await isZip(file))) return null;
  const { unzip } = await import("../files/unzip.ts").catch(() => {
    throw new Error("ZIP archives cannot be opened until the app has finished loading. Connect, then reload the page.");
  });
  return unzip(file, navigator.language);
}

async function summarize(saved: readonly Saved[]): Promise<string> {
  const unheard = new Promise<false>((resolve) => setTimeout(resolve, PATIENCE_MS, false));
  const wereThere = await Promise.all(saved.map(({ wasThere }) => Promise.race([wasThere, unheard])));
  const known = saved.filter((_, index) => wereThere[index]).map(({ name }) => name);
  const added = saved.length - known.length;
  const repeated = known.length > MOST_NAMED ? [count(known.length, "file")] : known;
  const sentences = repeated.map((what) => `${what} had been uploaded already.`);
  return [...(added > 0 ? [`${count(added, "document")} saved.`] : []), ...sentences].join("\n");
}

/** A client's upload is read by the server. An accountant's is read here as well, so that they can work on it offline. */
export function useUpload(): UploadFiles {
  const { id: workspaceId, standing } = useWorkspace();
  const { engine, outbox } = useDevice();
  const { save } = useCommands();
  const eachFile = useEachFile();

  /** In plain SQL, since capture must not wait for the query builder to load. */
  async function findInCopy(ids: Id[]): Promise<Id[]> {
    if (!engine.status.get()?.workspaces[workspaceId]?.ready) return [];
    const sql = 'select "id" from "documents" where "workspaceId" = $1 and "id" = any($2)';
    const rows = await engine.ask<{ id: Id }[]>({ type: "query", sql, parameters: [workspaceId, ids] }).catch(() => []);
    return rows.map(({ id }) => id);
  }

  async function stepsFor(file: TakenFile, documentId: Id, comment: string): Promise<Step[]> {
    const { facts, content } = file;
    const { seenBy, way } = STATEMENTS[may(standing, "bank.edit") ? "firm" : "client"];
    const statement = new Error(`It is a bank statement, and ${seenBy} can see what is uploaded here, so ${way}.`);
    const kind = await documentKindOf(content).catch((error: unknown) => {
      if (error instanceof MaybeStatement) throw new Error(`${error.message} If it is a bank statement, ${way}.`);
      throw error instanceof BankStatement ? statement : error;
    });
    const reading = may(standing, "invoices.edit") && !isImageKind(kind) ? await readOnDevice(file) : null;
    if (reading?.kind === "statement") throw statement;
    const address = { holder: "documents", id: documentId } as const;
    const upload = step(uploadDocument, { ...facts, comment }, { file: { address, name: facts.fileName, content } });
    // Without this part the file is saved all the same, and the server reads it.
    const record = reading?.kind === "invoice" && (await import("#shared/invoices/record.ts").catch(() => null));
    return record ? [upload, step(record.recordInvoice, { documentId, reading })] : [upload];
  }

  return async (files, comment = "", stepsWith = () => []) => {
    const queued = (await outbox.files()).filter(
      (file) => file.workspaceId === workspaceId && file.state !== "refused",
    );
    const seen = new Set(queued.map(({ address }) => address.id));
    const saved: Saved[] = [];

    async function prepare(file: TakenFile): Promise<Prepared> {
      const id = documentIdFor(file.facts.sha256);
      return { id, name: file.facts.fileName, steps: [...(await stepsFor(file, id, comment)), ...stepsWith(id)] };
    }

    // A repeat is saved like any other: it may bring a comment, or bytes that the server never got.
    async function saveAll(prepared: Prepared[]): Promise<void> {
      // Asked before the save and awaited after it, so that a busy engine delays no saving.
      const inCopy = findInCopy(prepared.map(({ id }) => id));
      await save(prepared.flatMap(({ steps }) => steps));
      for (const each of prepared) {
        const { id, name } = each;
        saved.push({
          id,
          name,
          wasThere: seen.has(id) ? Promise.resolve(true) : inCopy.then((ids) => ids.includes(id)),
        });
        seen.add(id);
        // The steps hold the file's bytes, which would otherwise stay in memory until the last file is done.
        each.steps = [];
      }
    }

    await eachFile(files, prepare, { unpack, saveAll });
    if (saved.length > 0) void summarize(saved).then(toast);
    return [...new Set(saved.map(({ id }) => id))];
  };
}
