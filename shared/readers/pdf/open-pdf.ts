import type { PDFDocumentProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import type { DocumentInitParameters } from "pdfjs-dist/types/src/display/api.js";
import { MAX_PIXELS } from "../../files/picture-size.ts";
import { UnreadableFile } from "../reading.ts";
import { checkStreamSizes } from "./stream-sizes.ts";

/** Where pdf.js finds its fonts and decoders, and how it draws. Text and attachments can be read without any. */
export type PdfOptions = Omit<
  DocumentInitParameters,
  "data" | "url" | "maxImageSize" | "isEvalSupported" | "enableXfa" | "verbosity"
> & {
  /** From `startPdfWorker`, for a file that is not to share a worker with others. */
  port?: Worker;
};

type PdfJs = typeof import("pdfjs-dist/legacy/build/pdf.mjs");

const ERRORS_ONLY = 0;

let commonPort: Worker | undefined;

/** The caller ends with `destroy()`. Scripts in the file never run: pdf.js runs them only in its own viewer. */
export async function openPdf(bytes: Uint8Array, { port, ...options }: PdfOptions = {}): Promise<PDFDocumentProxy> {
  await checkStreamSizes(bytes);
  const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
  const task = pdfjs.getDocument({
    ...workerOption(pdfjs, port),
    ...options,
    // pdf.js takes over the buffer that it is given, which would empty the caller's.
    data: new Uint8Array(bytes),
    maxImageSize: MAX_PIXELS,
    isEvalSupported: false,
    enableXfa: false,
    verbosity: ERRORS_ONLY,
  });
  try {
    return await task.promise;
  } catch (error) {
    await task.destroy();
    throw unreadablePdf(error);
  }
}

/** For whatever pdf.js throws, on opening a file or on reading one of its pages. */
export function unreadablePdf(cause: unknown): UnreadableFile {
  const locked = cause instanceof Error && cause.name === "PasswordException";
  const message = locked
    ? "The PDF is protected by a password. Save a copy without one, and upload that."
    : "The PDF is damaged or incomplete. Download or export it again.";
  return new UnreadableFile(message, { cause });
}

/** Node has no such class, and this file is compiled for it too. */
declare const Worker: new (script: URL, options: { type: "module" }) => Worker;

/** In a browser only. The caller terminates it. */
export function startPdfWorker(): Worker {
  return new Worker(new URL("./pdf-worker.ts", import.meta.url), { type: "module" });
}

/** Under Node, pdf.js parses in the calling thread. Inside a browser's worker that would take over its messages. */
function workerOption(pdfjs: PdfJs, ownPort: Worker | undefined): Pick<DocumentInitParameters, "worker"> {
  if (typeof Worker === "undefined") return {};
  if (!ownPort) commonPort ??= startPdfWorker();
  return { worker: pdfjs.PDFWorker.create({ port: ownPort ?? commonPort, verbosity: ERRORS_ONLY }) };
}
