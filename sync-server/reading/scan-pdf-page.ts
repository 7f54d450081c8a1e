import { createCanvas } from "@napi-rs/canvas";
import type { PDFPageProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import { unreadablePdf } from "#shared/readers/pdf/open-pdf.ts";
import { readPicture, type ScannedPage } from "./ocr/read-picture.ts";
import { pictureFromRgba } from "./picture.ts";

/** A4 at about 225 dpi. Scanners state any page size, so the picture's size follows from this alone. */
const PAGE_PIXELS = 5_000_000;
const MAX_SIDE = 16_000;

/** Draws the page and reads it by OCR. The words' positions are in the page's own units. */
export async function scanPdfPage(page: PDFPageProxy): Promise<ScannedPage> {
  const size = page.getViewport({ scale: 1 });
  const longSide = Math.max(size.width, size.height);
  const scale = Math.min(Math.sqrt(PAGE_PIXELS / (size.width * size.height)), MAX_SIDE / longSide);
  const viewport = page.getViewport({ scale });
  const [width, height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
  const canvas = createCanvas(width, height);
  await page.render({ canvas, viewport }).promise.catch((error: unknown) => {
    throw unreadablePdf(error);
  });
  page.cleanup();
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
  const { words, turn } = await readPicture(await pictureFromRgba(data, width, height));
  return {
    turn,
    words: words.map(({ left, right, top, bottom, ...word }) => ({
      ...word,
      left: left / scale,
      right: right / scale,
      top: top / scale,
      bottom: bottom / scale,
    })),
  };
}
