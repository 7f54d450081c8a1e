import { useEffect, useState } from "react";
import type { FileFacts } from "#shared/files/file.ts";
import { isImageKind, MEDIA_HEAD_BYTES, mediaKindOf } from "#shared/files/media-kind.ts";
import { type InvoiceReading, UnreadableFile } from "#shared/readers/reading.ts";
import { readOnDevice } from "../files/take-file.ts";
import { pdfSheets } from "./pdf-sheets.ts";
import { photoSheets } from "./photo-sheets.ts";
import type { Sheets } from "./sheets.ts";

/** A file this small is read in less time than a worker takes to start. */
const MAX_BYTES_READ_IN_PAGE = 256 * 1024;

export type Opened =
  | { kind: "sheets"; sheets: Sheets }
  | { kind: "invoice"; reading: InvoiceReading }
  | { kind: "unshowable"; reason: string };

/** A file only ever becomes pixels or plain text here, so nothing in it can run. */
async function open(content: Blob, facts: FileFacts, signal: AbortSignal): Promise<Opened> {
  const kind = mediaKindOf(new Uint8Array(await content.slice(0, MEDIA_HEAD_BYTES).arrayBuffer()));
  if (kind === "pdf") return { kind: "sheets", sheets: await pdfSheets(content, signal) };
  if (isImageKind(kind)) return { kind: "sheets", sheets: await photoSheets(content, kind, signal) };
  if (kind !== "xml") throw new UnreadableFile("It is not a PDF, a photo or an e-invoice.");
  const reading =
    content.size > MAX_BYTES_READ_IN_PAGE
      ? await readOnDevice({ content, facts })
      : await (await import("#shared/readers/read-file.ts")).readFile(new Uint8Array(await content.arrayBuffer()));
  if (reading.kind === "invoice") return { kind: "invoice", reading };
  throw new UnreadableFile(reading.kind === "unreadable" ? reading.problem : "It is a bank statement.");
}

function unshowable(error: unknown): Opened {
  const reason = error instanceof UnreadableFile ? error.message : "The viewer could not be started. Reload the page.";
  return { kind: "unshowable", reason };
}

/** Undefined until there is content and it has been opened. It is closed with the component. */
export function useOpened(content: Blob | undefined, { sha256, fileName, fileBytes }: FileFacts): Opened | undefined {
  const [opened, setOpened] = useState<Opened>();
  useEffect(() => {
    if (!content) return;
    const closing = new AbortController();
    void open(content, { sha256, fileName, fileBytes }, closing.signal)
      .catch(unshowable)
      .then((result) => closing.signal.aborted || setOpened(result));
    return () => {
      closing.abort();
      setOpened(undefined);
    };
  }, [content, sha256, fileName, fileBytes]);
  return opened;
}
