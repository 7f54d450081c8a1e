import { handInStatement } from "#shared/bank/hand-in.ts";
import { newId } from "#shared/values/id.ts";
import type { TakenFile } from "../files/take-file.ts";
import { type Step, step } from "../sync/step.ts";

export function handInStep({ facts, content }: TakenFile): Step {
  const id = newId();
  return step(
    handInStatement,
    { id, ...facts },
    { file: { address: { holder: "handedInFiles", id }, name: facts.fileName, content } },
  );
}
