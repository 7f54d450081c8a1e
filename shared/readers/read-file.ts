import { fitReading } from "./fit-reading.ts";
import { readCamt053 } from "./formats/camt053.ts";
import { readCii } from "./formats/cii.ts";
import { readUbl } from "./formats/ubl.ts";
import { type Reading, UnreadableFile } from "./reading.ts";
import { checkFileSize, openSourceFile, type SourceFile } from "./source-file.ts";
import { whyUnsupported } from "./unsupported.ts";

/** Answers null for a file of another format, and throws `UnreadableFile` for a faulty one of its own. */
type Reader = (file: SourceFile) => Reading | null | Promise<Reading | null>;

const READERS: readonly Reader[] = [readUbl, readCii, readCamt053];

/** Recognises a file by its content. The result satisfies the reading schemas; anything else is an `UnreadableFile`. */
export async function readFile(bytes: Uint8Array): Promise<Reading> {
  checkFileSize(bytes.length);
  const file = openSourceFile(bytes);
  try {
    for (const read of READERS) {
      const reading = await read(file);
      if (reading) return fitReading({ ...reading, warnings: [...file.text().warnings, ...reading.warnings] });
    }
  } catch (error) {
    if (error instanceof RangeError)
      throw new UnreadableFile("The file holds amounts that are too large to add up.", { cause: error });
    throw error;
  }
  throw new UnreadableFile(whyUnsupported(file));
}
