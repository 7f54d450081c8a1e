import type { PDFPageProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import type { TextContent, TextItem } from "pdfjs-dist/types/src/display/api.js";
import type { Word } from "#shared/readers/layout/page.ts";

const ASCENT = 0.8;
const DESCENT = 0.2;
const MAX_SLANT_DEGREES = 5;

/** A piece of text as the page is shown: from the top left corner, with its direction in whole degrees. */
interface Run {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  direction: number;
}

/**
 * The page's own text, turned so that most of it is level. Watermarks and notes up the margin are left out.
 * Null as soon as there are more than `maxWords`.
 */
export async function pdfWords(page: PDFPageProxy, maxWords: number): Promise<Word[] | null> {
  const runs: Run[] = [];
  const reader: ReadableStreamDefaultReader<TextContent> = page.streamTextContent().getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    for (const item of piece.value.items) if ("str" in item && item.str.trim() !== "") runs.push(toRun(item, page));
    if (runs.length > maxWords) {
      // pdf.js insists on an error for a reason.
      await reader.cancel(new Error("Too many words"));
      return null;
    }
  }
  const direction = commonDirection(runs);
  return runs
    .filter((run) => run.size > 0 && Math.abs(run.direction - direction) <= MAX_SLANT_DEGREES)
    .map((run) => toWord(run, (direction * Math.PI) / 180));
}

function toRun({ str, width, transform: [a, b, c, d, e, f] }: TextItem, page: PDFPageProxy): Run {
  const viewport = page.getViewport({ scale: 1 });
  const [x, y] = viewport.convertToViewportPoint(e, f);
  const [aheadX, aheadY] = viewport.convertToViewportPoint(e + a, f + b);
  const degrees = Math.round((Math.atan2(aheadY - y, aheadX - x) * 180) / Math.PI);
  // From -45 to 314, so that nearly equal directions are nearly equal numbers at every quarter turn.
  return { text: str, x, y, width, size: Math.hypot(c, d), direction: ((degrees + 405) % 360) - 45 };
}

function commonDirection(runs: readonly Run[]): number {
  const letters = new Map<number, number>();
  for (const { direction, text } of runs) letters.set(direction, (letters.get(direction) ?? 0) + text.length);
  return [...letters].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

function toWord({ text, x, y, width, size }: Run, radians: number): Word {
  const left = x * Math.cos(radians) + y * Math.sin(radians);
  const baseline = y * Math.cos(radians) - x * Math.sin(radians);
  return { text, left, right: left + width, top: baseline - size * ASCENT, bottom: baseline + size * DESCENT };
}
