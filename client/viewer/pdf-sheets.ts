import type { PDFPageProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import { openPdf, startPdfWorker, unreadablePdf } from "#shared/readers/pdf/open-pdf.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { count } from "#shared/values/text.ts";
import { type Sheet, type Sheets, whenAborted } from "./sheets.ts";

/** Set by the build, which copies the fonts and decoders of pdf.js there. */
declare const PDFJS_ASSETS: string;

/** Each page has its place on the desk from the start, drawn or not. */
export const MAX_PAGES_SHOWN = 2000;
const CLOSING_MS = 1000;

interface Parser {
  port: Worker;
  /** Rejects if the worker cannot start, and never resolves. */
  failed: Promise<never>;
}

let spare: Parser | undefined;

function startParser(): Parser {
  const port = startPdfWorker();
  const failed = new Promise<never>((_, reject) => port.addEventListener("error", reject));
  failed.catch(() => {
    if (spare?.port === port) spare = undefined;
  });
  return { port, failed };
}

/** Each file has a worker of its own, so one that never finishes holds up no other. The next is started ahead. */
export async function pdfSheets(content: Blob, signal: AbortSignal): Promise<Sheets> {
  const bytes = new Uint8Array(await content.arrayBuffer());
  signal.throwIfAborted();
  const { port, failed } = spare ?? startParser();
  spare = undefined;
  whenAborted(signal, () => setTimeout(() => port.terminate(), CLOSING_MS));
  const opening = openPdf(bytes, {
    port,
    cMapUrl: `${PDFJS_ASSETS}/cmaps/`,
    iccUrl: `${PDFJS_ASSETS}/iccs/`,
    standardFontDataUrl: `${PDFJS_ASSETS}/standard_fonts/`,
    wasmUrl: `${PDFJS_ASSETS}/wasm/`,
  });
  const pdf = await Promise.race([opening, failed]);
  whenAborted(signal, () => void pdf.destroy());
  spare ??= startParser();
  if (pdf.numPages > MAX_PAGES_SHOWN)
    throw new UnreadableFile(
      `It has ${count(pdf.numPages, "page")}; at most ${count(MAX_PAGES_SHOWN, "page")} can be shown.`,
    );

  async function sheet(index: number): Promise<Sheet> {
    try {
      return sheetOf(await pdf.getPage(index + 1));
    } catch (error) {
      throw unreadablePdf(error);
    }
  }
  return { count: pdf.numPages, first: await sheet(0), sheet };
}

function sheetOf(page: PDFPageProxy): Sheet {
  const { width, height } = page.getViewport({ scale: 1 });
  return {
    width,
    height,
    async draw(canvas, turn, signal) {
      const rotation = (page.rotate + turn) % 360;
      const scale = canvas.width / page.getViewport({ scale: 1, rotation }).width;
      const task = page.render({ canvas, viewport: page.getViewport({ scale, rotation }) });
      whenAborted(signal, () => task.cancel());
      // A long scan would otherwise keep every decoded page in memory.
      await task.promise.finally(() => page.cleanup());
    },
  };
}
