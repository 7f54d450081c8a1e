import { createRequire } from "node:module";
import { createCanvas, GlobalFonts, loadImage, PDFDocument } from "@napi-rs/canvas";
import { LETTER_HEIGHT, typedWords } from "#tests/shared/readers/layout/typed-page.ts";

const MARGIN = 20;
const PIXELS_PER_POINT = 2.5;
const FONT = `${LETTER_HEIGHT}px Printed`;

// A font that comes with the project, so that every machine draws the same.
GlobalFonts.registerFromPath(
  createRequire(import.meta.url).resolve("pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf"),
  "Printed",
);

export function scanOf(text: string): Buffer {
  const words = typedWords(text);
  const side = (ends: number[]) => Math.ceil((Math.max(100, ...ends) + 2 * MARGIN) * PIXELS_PER_POINT);
  const canvas = createCanvas(side(words.map((word) => word.right)), side(words.map((word) => word.bottom)));
  const pen = canvas.getContext("2d");
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
  pen.fillStyle = "black";
  pen.font = FONT;
  for (const word of words) pen.fillText(word.text, MARGIN + word.left, MARGIN + word.bottom);
  return canvas.toBuffer("image/png");
}

/** `picture` is drawn as an image in the page's top left corner, under `text`. */
export async function pdfOf(...pages: { text?: string; picture?: Buffer; sideways?: boolean }[]): Promise<Buffer> {
  const pdf = new PDFDocument();
  for (const { text = "", picture, sideways } of pages) {
    const pen = pdf.beginPage(600, 600);
    if (sideways) pen.transform(0, 1, -1, 0, 600, 0);
    if (picture) {
      const image = await loadImage(picture);
      pen.drawImage(image, 0, 0, image.width / PIXELS_PER_POINT, image.height / PIXELS_PER_POINT);
    }
    pen.font = FONT;
    for (const word of typedWords(text)) pen.fillText(word.text, MARGIN + word.left, MARGIN + word.bottom);
    pdf.endPage();
  }
  return pdf.close();
}
