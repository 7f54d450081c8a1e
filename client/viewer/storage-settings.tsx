import "../ui/meter.css";
import "./viewer.css";
import { type ReactNode, useEffect, useState } from "react";
import { coalesce } from "#shared/sync/coalesce.ts";
import { count } from "#shared/values/text.ts";
import { useDevice } from "../app/device-context.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { SelectField } from "../ui/field.tsx";
import { Facts, Part } from "../ui/page.tsx";
import { toastError } from "../ui/toasts.tsx";
import { type FileCache, fileCacheOf, type HeldFile } from "./file-cache.ts";

const KB = 1024;
const MB = 1024 * KB;
const GB = 1024 * MB;
const BUDGETS = [0, 100 * MB, 250 * MB, 500 * MB, GB, 2 * GB, 5 * GB, 10 * GB];

function formatBytes(bytes: number): string {
  const [size, unit] = bytes >= GB ? [GB, "GB"] : bytes >= MB ? [MB, "MB"] : [KB, "KB"];
  return `${(bytes / size).toLocaleString(undefined, { maximumFractionDigits: 1 })} ${unit}`;
}

interface CacheState {
  held: HeldFile[];
  budgetBytes: number;
}

function useCacheState(cache: FileCache): CacheState | undefined {
  const [state, setState] = useState<CacheState>();
  useEffect(() => {
    const refresh = coalesce(async () =>
      setState({ held: await cache.list(), budgetBytes: await cache.budgetBytes() }),
    );
    refresh().catch(toastError);
    return cache.watch(refresh);
  }, [cache]);
  return state;
}

export function StorageSettings(): ReactNode {
  const cache = fileCacheOf(useDevice().userId);
  const workspace = useWorkspace();
  const fetchesAhead = useMay("invoices.edit");
  const state = useCacheState(cache);
  const total = useQuery(
    books.selectFrom("documents").select((eb) => eb.cast<number>(eb.fn.countAll(), "integer").as("documents")),
  )?.[0];
  if (!state || !total) return null;

  const { held, budgetBytes } = state;
  const usedBytes = held.reduce((sum, file) => sum + file.fileBytes, 0);
  const here = Math.min(held.filter((file) => file.workspaceId === workspace.id).length, total.documents);
  const lead = fetchesAhead
    ? "Your clients' documents are fetched ahead, so that you can see them offline: first those still to be categorized, then the newest."
    : "The documents that you open are kept, so that you can see them again offline.";
  return (
    <Part title="Documents on this device" lead={lead}>
      <progress className="meter" aria-label="Budget used" value={usedBytes} max={budgetBytes || 1} />
      <div className="storage-facts">
        <Facts
          facts={{
            "This workspace": `${here.toLocaleString("en")} of ${count(total.documents, "document")} on this device`,
            "All workspaces": `${formatBytes(usedBytes)} of ${formatBytes(budgetBytes)} used`,
          }}
        />
      </div>
      <div className="storage-budget">
        <SelectField
          label="Storage budget"
          value={budgetBytes}
          onChange={(event) => cache.setBudget(Number(event.target.value)).catch(toastError)}
        >
          {BUDGETS.map((bytes) => (
            <option key={bytes} value={bytes}>
              {bytes === 0 ? "Keep no documents" : formatBytes(bytes)}
            </option>
          ))}
        </SelectField>
      </div>
      <small>
        The budget is for this browser. Beyond it, or when the device is nearly full, the least needed copies are
        removed. The server keeps every document, and uploads that are still unsent are never removed.
      </small>
    </Part>
  );
}
