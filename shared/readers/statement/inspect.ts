import { isImageKind, mediaKindOf } from "../../files/media-kind.ts";
import { fitReading } from "../fit-reading.ts";
import { UnreadableFile } from "../reading.ts";
import { checkFileSize, openSourceFile } from "../source-file.ts";
import { STATEMENT_FORMATS, whyUnsupported } from "../unsupported.ts";
import { inspectSource } from "./inspect-source.ts";
import type { Inspection, InspectOptions } from "./inspection.ts";

export type { Inspection, InspectOptions, Question } from "./inspection.ts";

/** Reads a statement, and says how it was read and what is open. Throws `UnreadableFile` for any other file. */
export async function inspectStatement(bytes: Uint8Array, options: InspectOptions = {}): Promise<Inspection> {
  checkFileSize(bytes.length);
  const kind = mediaKindOf(bytes);
  if (kind === "pdf" || isImageKind(kind)) throw notAStatement(kind === "pdf" ? "a PDF" : "a photo or a scan");
  const file = openSourceFile(bytes);
  const inspection = inspectSource(file, options);
  if (!inspection) {
    throw /Invoice|CreditNote/.test(file.xml()?.name ?? "")
      ? notAStatement("an invoice")
      : new UnreadableFile(whyUnsupported(file));
  }
  const reading = inspection.reading && fitReading(inspection.reading);
  return { ...inspection, reading: reading?.kind === "statement" ? reading : null };
}

function notAStatement(what: string): UnreadableFile {
  return new UnreadableFile(`This is ${what}. Download the statement from the bank as ${STATEMENT_FORMATS}.`);
}
