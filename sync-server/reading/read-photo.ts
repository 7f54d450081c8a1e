import { readLayout } from "#shared/readers/layout/read-layout.ts";
import type { InvoiceReading } from "#shared/readers/reading.ts";
import { readPicture } from "./ocr/read-picture.ts";
import { decodePicture } from "./picture.ts";

export async function readPhoto(bytes: Uint8Array, format: { heic: boolean }): Promise<InvoiceReading> {
  const page = await readPicture(await decodePicture(bytes, format));
  return { ...readLayout([page]), ...(page.turn && { turn: page.turn }) };
}
