import { isImageKind, mediaKindOf } from "../files/media-kind.ts";
import { fitReading } from "./fit-reading.ts";
import { readCii } from "./formats/cii.ts";
import { readHybridPdf } from "./formats/hybrid-pdf.ts";
import { readNav } from "./formats/nav.ts";
import { readUbl } from "./formats/ubl.ts";
import { blamingTheFile } from "./limits.ts";
import { type InvoiceReading, NeedsLayout, type Reading, UnreadableFile } from "./reading.ts";
import { checkFileSize, openSourceFile, type SourceFile } from "./source-file.ts";
import { readStatement } from "./statement/inspect-source.ts";
import { whyUnsupported } from "./unsupported.ts";

/** Answers null for a file of another format, and throws `UnreadableFile` for a faulty one of its own. */
type Reader<Result extends Reading> = (file: SourceFile) => Result | null | Promise<Result | null>;

const INVOICE_READERS: readonly Reader<InvoiceReading>[] = [readUbl, readCii, readNav];

/** Recognises a file by its content. The result satisfies the reading schemas; anything else is an `UnreadableFile`. */
export async function readFile(bytes: Uint8Array): Promise<Reading> {
  checkFileSize(bytes.length);
  const kind = mediaKindOf(bytes);
  if (isImageKind(kind)) throw new NeedsLayout("This is a photo or a scan, with no e-invoice or statement inside.");
  if (kind === "pdf") {
    return fitReading(await readHybridPdf(bytes, (xml) => readWith(INVOICE_READERS, openSourceFile(xml))));
  }
  const file = openSourceFile(bytes);
  const reading = (await readWith(INVOICE_READERS, file)) ?? readStatement(file);
  if (!reading) throw new UnreadableFile(whyUnsupported(file));
  return fitReading(reading);
}

async function readWith<Result extends Reading>(
  readers: readonly Reader<Result>[],
  file: SourceFile,
): Promise<Result | null> {
  try {
    for (const read of readers) {
      const reading = await read(file);
      if (reading) return { ...reading, warnings: [...file.text().warnings, ...reading.warnings] };
    }
    return null;
  } catch (error) {
    throw blamingTheFile(error);
  }
}
