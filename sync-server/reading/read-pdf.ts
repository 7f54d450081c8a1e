import { createRequire } from "node:module";
import { dirname } from "node:path";
import { OPS, type PDFDocumentProxy, type PDFPageProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import { heightOf, type Page, sharedHeight, sharedWidth, type Word } from "#shared/readers/layout/page.ts";
import { readLayout } from "#shared/readers/layout/read-layout.ts";
import { openPdf, unreadablePdf } from "#shared/readers/pdf/open-pdf.ts";
import { type InvoiceReading, UnreadableFile } from "#shared/readers/reading.ts";
import { count } from "#shared/values/text.ts";
import type { ScannedPage } from "./ocr/read-picture.ts";
import { pdfWords } from "./pdf-words.ts";

export const MAX_PAGES = 200;
export const MAX_SCANNED_PAGES = 10;
export const MAX_WORDS = 100_000;
/** A scanner's stamp or a page number does not make a page of text. */
const MIN_TEXT_CHARS = 60;

const PDFJS = dirname(createRequire(import.meta.url).resolve("pdfjs-dist/package.json"));

interface TextPage extends Page {
  source: PDFPageProxy;
}

/** From the PDF's own text, and by OCR only where that leaves the total or the seller open. */
export async function readPdf(bytes: Uint8Array): Promise<InvoiceReading> {
  const pdf = await openPdf(bytes, {
    cMapUrl: `${PDFJS}/cmaps/`,
    standardFontDataUrl: `${PDFJS}/standard_fonts/`,
    wasmUrl: `${PDFJS}/wasm/`,
  });
  try {
    const pages = await textPagesOf(pdf);
    const fromText = readIfPossible(pages);
    if (fromText && fromText.total !== null) return await withPictures(fromText, pages);
    if (pages.length <= MAX_SCANNED_PAGES) return await readAsScan(pages);
    if (fromText) return fromText;
    throw tooManyPages(`This PDF has ${count(pages.length, "page")} and no invoice as text`, MAX_SCANNED_PAGES);
  } finally {
    await pdf.destroy();
  }
}

async function textPagesOf(pdf: PDFDocumentProxy): Promise<TextPage[]> {
  if (pdf.numPages > MAX_PAGES) throw tooManyPages(`This PDF has ${count(pdf.numPages, "page")}`, MAX_PAGES);
  const pages: TextPage[] = [];
  let wordsLeft = MAX_WORDS;
  try {
    for (let number = 1; number <= pdf.numPages; number += 1) {
      const source = await pdf.getPage(number);
      const words = await pdfWords(source, wordsLeft);
      if (!words) break;
      wordsLeft -= words.length;
      pages.push({ source, words });
    }
  } catch (error) {
    throw unreadablePdf(error);
  }
  if (pages.length === pdf.numPages) return pages;
  throw new UnreadableFile(
    `This PDF has more than ${count(MAX_WORDS, "word")}, the most that can be read. Upload the invoice's pages alone.`,
  );
}

function tooManyPages(fact: string, limit: number): UnreadableFile {
  return new UnreadableFile(`${fact}; at most ${limit} such pages can be read. Upload the invoice's pages alone.`);
}

function readIfPossible(pages: readonly Page[]): InvoiceReading | null {
  try {
    return readLayout(pages);
  } catch (error) {
    if (error instanceof UnreadableFile) return null;
    throw error;
  }
}

async function readAsScan(pages: readonly TextPage[]): Promise<InvoiceReading> {
  const scanned: ScannedPage[] = [];
  for (const { source } of pages) scanned.push(await scan(source));
  const turn = scanned[0]?.turn;
  return { ...readLayout(scanned), ...(turn && { turn }) };
}

/** A letterhead is often a picture, and a PDF of text may have a scanned page among the others. */
async function withPictures(fromText: InvoiceReading, pages: readonly TextPage[]): Promise<InvoiceReading> {
  const doubts = fromText.doubts ?? [];
  const wanted = new Set(doubts.includes("total") ? pages.filter(hasNoText).slice(0, MAX_SCANNED_PAGES - 1) : []);
  const [first] = pages;
  if (first && doubts.includes("seller") && (await hasPicture(first.source))) wanted.add(first);
  if (wanted.size === 0) return fromText;

  const merged: Page[] = [];
  for (const page of pages) {
    const seen = wanted.has(page) ? (await scan(page.source)).words : [];
    merged.push({ words: [...page.words, ...seen.filter((word) => !page.words.some((own) => covers(own, word)))] });
  }
  const fromBoth = readIfPossible(merged);
  return fromBoth?.doubts?.every((doubt) => doubts.includes(doubt)) ? fromBoth : fromText;
}

function hasNoText({ words }: Page): boolean {
  return words.reduce((sum, { text }) => sum + text.length, 0) < MIN_TEXT_CHARS;
}

async function hasPicture(page: PDFPageProxy): Promise<boolean> {
  const { fnArray } = await page.getOperatorList();
  return fnArray.includes(OPS.paintImageXObject) || fnArray.includes(OPS.paintImageMaskXObject);
}

function covers(own: Word, seen: Word): boolean {
  return sharedWidth(own, seen) > 0 && sharedHeight(own, seen) > heightOf(own) / 3;
}

async function scan(page: PDFPageProxy): Promise<ScannedPage> {
  return (await import("./scan-pdf-page.ts")).scanPdfPage(page);
}
