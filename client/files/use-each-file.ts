import { useDevice } from "../app/device-context.ts";
import { messageOf, toast } from "../ui/toasts.tsx";
import { type TakenFile, takeFile } from "./take-file.ts";

/** Deals with files one after another. One that fails is named with its reason, and the others go on. */
export function useEachFile(): <Result>(
  files: readonly File[],
  use: (file: TakenFile) => Promise<Result>,
) => Promise<Result[]> {
  const device = useDevice();
  return async <Result>(files: readonly File[], use: (file: TakenFile) => Promise<Result>) => {
    const results: Result[] = [];
    const failures: string[] = [];
    // All of it counts as saving, so that the tab warns before it closes with files still to go.
    await device.save(async () => {
      for (const file of files) {
        try {
          results.push(await use(await takeFile(file)));
        } catch (error) {
          failures.push(`${file.name} was not saved. ${messageOf(error)}`);
        }
      }
    });
    if (failures.length > 0) toast(failures.join("\n"), { isError: true });
    return results;
  };
}
