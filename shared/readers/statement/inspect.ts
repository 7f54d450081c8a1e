import { readFile } from "../read-file.ts";
import { UnreadableFile } from "../reading.ts";
import type { Inspection, InspectOptions } from "./inspection.ts";

export type { Inspection, InspectOptions, Question } from "./inspection.ts";

export async function inspectStatement(bytes: Uint8Array, _options: InspectOptions = {}): Promise<Inspection> {
  const reading = await readFile(bytes);
  if (reading.kind !== "statement") throw new UnreadableFile("This is an invoice, not a bank statement.");
  return { reading, problem: null, layout: null, columns: [], questions: [] };
}
