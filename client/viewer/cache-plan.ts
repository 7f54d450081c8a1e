import { compareText } from "#shared/values/compare.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { DocumentKey, HeldFile } from "./file-cache.ts";

export interface KnownDocument {
  id: Id;
  sha256: string;
  fileBytes: number;
  fileArrived: boolean;
  uploadedAt: string;
  /** It has lines without a category, or is not an invoice yet. */
  needsWork: boolean;
}

export interface WorkspaceDocuments {
  fetchesAhead: boolean;
  /** Null while the copy of the books is incomplete, when a missing row does not mean that it was withdrawn. */
  documents: readonly KnownDocument[] | null;
}

export interface CachePlan {
  drop: DocumentKey[];
  /** The most needed first. */
  fetch: (DocumentKey & KnownDocument)[];
}

interface Candidate {
  fileBytes: number;
  needsWork: boolean;
  neededAt: string;
  held?: HeldFile;
  absent?: DocumentKey & KnownDocument;
}

function candidatesIn(workspaceId: WorkspaceId, workspace: WorkspaceDocuments, held: readonly HeldFile[]): Candidate[] {
  if (!workspace.documents) {
    return held.map((file) => ({
      fileBytes: file.fileBytes,
      needsWork: true,
      neededAt: file.viewedAt ?? "",
      held: file,
    }));
  }
  const heldById = new Map(held.map((file) => [file.id, file]));
  return workspace.documents.flatMap((document): Candidate[] => {
    const { fileBytes, uploadedAt } = document;
    const needsWork = workspace.fetchesAhead && document.needsWork;
    const file = heldById.get(document.id);
    if (file) {
      const neededAt = file.viewedAt && file.viewedAt > uploadedAt ? file.viewedAt : uploadedAt;
      return [{ fileBytes, needsWork, neededAt, held: file }];
    }
    if (!workspace.fetchesAhead || !document.fileArrived) return [];
    return [{ fileBytes, needsWork, neededAt: uploadedAt, absent: { ...document, workspaceId } }];
  });
}

function byNeed(a: Candidate, b: Candidate): number {
  return Number(b.needsWork) - Number(a.needsWork) || compareText(b.neededAt, a.neededAt);
}

/**
 * Fills the budget with the documents that need work, then with those uploaded or looked at most lately. All else is
 * dropped, and so are the files of withdrawn documents and of workspaces that are not listed.
 */
export function planCache(
  workspaces: ReadonlyMap<WorkspaceId, WorkspaceDocuments>,
  held: readonly HeldFile[],
  budgetBytes: number,
): CachePlan {
  const heldIn = groupBy(held, (file) => file.workspaceId);
  const candidates = [...workspaces].flatMap(([id, workspace]) => candidatesIn(id, workspace, heldIn.get(id) ?? []));
  const chosen: Candidate[] = [];
  let freeBytes = budgetBytes;
  for (const candidate of candidates.sort(byNeed)) {
    if (candidate.fileBytes > freeBytes) continue;
    freeBytes -= candidate.fileBytes;
    chosen.push(candidate);
  }
  const kept = new Set(chosen.map((candidate) => candidate.held));
  return { drop: held.filter((file) => !kept.has(file)), fetch: chosen.flatMap((candidate) => candidate.absent ?? []) };
}
