import { mediaKindOf } from "#shared/files/media-kind.ts";
import { fitReading } from "#shared/readers/fit-reading.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { type InvoiceReading, NeedsLayout, type Reading } from "#shared/readers/reading.ts";

/** Reads a file exactly if its format allows, and otherwise from its layout. */
export async function readAnyFile(bytes: Uint8Array): Promise<Reading> {
  try {
    return await readFile(bytes);
  } catch (error) {
    if (!(error instanceof NeedsLayout)) throw error;
    const reading = await readFromLayout(bytes);
    return fitReading({ ...reading, warnings: [...error.warnings, ...reading.warnings] });
  }
}

/** Imported on demand, so that a file pays only for the decoders and models that it needs. */
async function readFromLayout(bytes: Uint8Array): Promise<InvoiceReading> {
  const kind = mediaKindOf(bytes);
  if (kind === "pdf") return (await import("./read-pdf.ts")).readPdf(bytes);
  return (await import("./read-photo.ts")).readPhoto(bytes, { heic: kind === "heic" });
}
