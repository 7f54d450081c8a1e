import "./files.css";
import { useDevice } from "../app/device-context.ts";
import { messageOf, toast } from "../ui/toasts.tsx";
import { type Offered, type TakenFile, takeFile } from "./take-file.ts";

type EachFile = <Result>(
  files: readonly File[],
  use: (file: TakenFile) => Promise<Result>,
  /** Gives the files inside one that is an archive, and null for any other. */
  unpack?: (file: File) => Promise<Offered[] | null>,
) => Promise<Result[]>;

/** Deals with files one after another. One that fails is named with its reason, and the others go on. */
export function useEachFile(): EachFile {
  const device = useDevice();
  return async (files, use, unpack) => {
    const results: Awaited<ReturnType<typeof use>>[] = [];
    const failures: string[] = [];
    async function noting(label: string, work: () => Promise<unknown>): Promise<void> {
      await work().catch((error: unknown) => failures.push(`${label} was not saved. ${messageOf(error)}`));
    }
    // All of it counts as saving, so that the tab warns before it closes with files still to go.
    await device.save(async () => {
      for (const file of files) {
        await noting(file.name, async () => {
          for (const { label, open } of (await unpack?.(file)) ?? [{ label: file.name, open: async () => file }])
            await noting(label, async () => results.push(await use(await takeFile(await open()))));
        });
      }
    });
    if (failures.length > 0) toast(failures.join("\n"), { isError: true });
    return results;
  };
}
