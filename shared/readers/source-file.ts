import { MAX_FILE_BYTES, MAX_FILE_MB } from "../files/file.ts";
import { looksLikeXml } from "../files/media-kind.ts";
import { type DecodedText, decodeText } from "./decode-text.ts";
import { UnreadableFile } from "./reading.ts";
import type { XmlElement } from "./xml/element.ts";
import { openEnvelope } from "./xml/envelope.ts";
import { parseXml } from "./xml/parse.ts";

/** A file as readers see it. Each view is made on first use and shared by all of them. */
export type SourceFile = {
  bytes: Uint8Array;
  /** Empty for a binary file. */
  text(): DecodedText;
  /** The document's root, taken out of any envelope. Null if the file is not XML; throws if it is damaged XML. */
  xml(): XmlElement | null;
};

export function checkFileSize(sizeBytes: number): void {
  if (sizeBytes > MAX_FILE_BYTES) {
    throw new UnreadableFile(`The file is larger than ${MAX_FILE_MB} MB, the most that can be read.`);
  }
}

export function openSourceFile(bytes: Uint8Array): SourceFile {
  const text = once(() => decodeText(bytes));
  const xml = once(() => (looksLikeXml(text().content) ? openEnvelope(parseXml(text().content)) : null));
  return { bytes, text, xml };
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
