import "./files.css";
import { useDevice } from "../app/device-context.ts";
import { messageOf, toast } from "../ui/toasts.tsx";
import { type Offered, type TakenFile, takeFile } from "./take-file.ts";

// Every save makes each tab and the engine look again, which for a thousand files takes longer than the saving.
const BATCH_FILES = 50;
const BATCH_BYTES = 8 * 1024 * 1024;
const BATCH_MS = 3000;

interface Options<Result> {
  /** Gives the files inside one that is an archive, and null for any other. */
  unpack?(file: File): Promise<Offered[] | null>;
  /** Saves several results, all or none, if `use` has only prepared them. */
  saveAll?(results: Result[]): Promise<void>;
}

type EachFile = <Result>(
  files: readonly File[],
  use: (file: TakenFile) => Promise<Result>,
  options?: Options<Result>,
) => Promise<Result[]>;

async function takeEach<Result>(
  files: readonly File[],
  use: (file: TakenFile) => Promise<Result>,
  { unpack, saveAll }: Options<Result>,
): Promise<{ results: Result[]; failures: string[] }> {
  const results: Result[] = [];
  const failures: string[] = [];
  const batch: { label: string; result: Result; bytes: number }[] = [];
  let savedAt = performance.now();

  const noteFor = (label: string) => (error: unknown) => {
    failures.push(`${label} was not saved. ${messageOf(error)}`);
  };

  async function save(some: typeof batch): Promise<void> {
    const prepared = some.map(({ result }) => result);
    await saveAll?.(prepared);
    results.push(...prepared);
  }

  async function saveBatch(): Promise<void> {
    const all = batch.splice(0);
    if (all.length === 0) return;
    // A device that has no room for all of them may have room for some.
    await save(all).catch(async () => {
      for (const one of all) await save([one]).catch(noteFor(one.label));
    });
    savedAt = performance.now();
  }

  async function take({ label, open }: Offered): Promise<void> {
    const file = await takeFile(await open());
    batch.push({ label, result: await use(file), bytes: file.content.size });
    const bytes = batch.reduce((sum, each) => sum + each.bytes, 0);
    if (batch.length >= BATCH_FILES || bytes >= BATCH_BYTES || performance.now() - savedAt >= BATCH_MS)
      await saveBatch();
  }

  async function offeredBy(file: File): Promise<Offered[]> {
    return (await unpack?.(file)) ?? [{ label: file.name, open: async () => file }];
  }

  for (const file of files) {
    for (const offered of (await offeredBy(file).catch(noteFor(file.name))) ?? [])
      await take(offered).catch(noteFor(offered.label));
  }
  await saveBatch();
  return { results, failures };
}

/** Deals with files one after another. One that fails is named with its reason, and the others go on. */
export function useEachFile(): EachFile {
  const device = useDevice();
  return async (files, use, options = {}) => {
    const taking = takeEach(files, use, options);
    // All of it counts as saving, so that the tab warns before it closes with files still to go.
    await device.save(async () => void (await taking));
    const { results, failures } = await taking;
    if (failures.length > 0) toast(failures.join("\n"), { isError: true });
    return results;
  };
}
