import { imageDimensionsFromData } from "image-dimensions";
import type { MediaKind } from "#shared/files/media-kind.ts";
import { checkPictureSize } from "#shared/files/picture-size.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { type Sheet, type Sheets, turned, whenAborted } from "./sheets.ts";
import { takeWebpOrientation } from "./webp-orientation.ts";

/** What rights a picture of each EXIF orientation: a mirroring from left to right, then a clockwise turn. */
const MIRRORED = new Set([2, 4, 5, 7]);
const TURNS: Partial<Record<number, number>> = { 3: 180, 4: 180, 5: 270, 6: 90, 7: 90, 8: 270 };

/** One sheet, upright as far as the photo's own orientation tag says. */
export async function photoSheets(original: Blob, kind: MediaKind, signal: AbortSignal): Promise<Sheets> {
  // A header that states no size is left to the decoder, which cannot do without one either.
  const size = imageDimensionsFromData(new Uint8Array(await original.arrayBuffer()));
  if (size) checkPictureSize(size);
  const { content, orientation } =
    kind === "webp" ? await takeWebpOrientation(original) : { content: original, orientation: 1 };
  // Of the browsers, only Safari decodes HEIC itself.
  const bitmap = await createImageBitmap(content, { imageOrientation: "from-image" }).catch(() =>
    kind === "heic" ? decodeHeic(content, signal) : null,
  );
  if (!bitmap) throw new UnreadableFile("The photo is damaged or incomplete.");
  whenAborted(signal, () => bitmap.close());
  const ownTurn = TURNS[orientation] ?? 0;
  const sheet: Sheet = {
    ...turned(bitmap, ownTurn),
    async draw(canvas, furtherTurn) {
      const turn = ownTurn + furtherTurn;
      const context = canvas.getContext("2d");
      if (!context) throw new Error("The browser gave no canvas to draw on.");
      const { width, height } = turned(canvas, turn);
      context.imageSmoothingQuality = "high";
      context.translate(canvas.width / 2, canvas.height / 2);
      context.rotate((turn * Math.PI) / 180);
      if (MIRRORED.has(orientation)) context.scale(-1, 1);
      context.drawImage(bitmap, -width / 2, -height / 2, width, height);
    },
  };
  return { count: 1, first: sheet, sheet: async () => sheet };
}

function decodeHeic(content: Blob, signal: AbortSignal): Promise<ImageBitmap | null> {
  const worker = new Worker(new URL("./heic-worker.ts", import.meta.url), { type: "module" });
  return new Promise<ImageBitmap | null>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ImageBitmap | null>) => resolve(data);
    worker.onerror = reject;
    whenAborted(signal, () => reject(signal.reason));
    worker.postMessage(content);
  }).finally(() => worker.terminate());
}
