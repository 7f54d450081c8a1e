import sharp, { type Sharp } from "sharp";
import { checkPictureSize } from "#shared/files/picture-size.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";

/** More than A4 at 300 dpi, beyond which OCR gains nothing. */
const WORKING_PIXELS = 9_000_000;

/** One byte a pixel, row by row; 0 is black. */
export interface Picture {
  pixels: Uint8Array;
  width: number;
  height: number;
}

// Each picture is used once, so a cache would only hold memory.
sharp.cache(false);

/** Applies the orientation that the file states. */
export async function decodePicture(bytes: Uint8Array, { heic }: { heic: boolean }): Promise<Picture> {
  try {
    const image = heic ? await openHeic(bytes) : sharp(bytes, { limitInputPixels: false, failOn: "error" });
    const { width, height } = (await image.metadata()).autoOrient;
    checkPictureSize({ width, height });
    const scale = Math.min(1, Math.sqrt(WORKING_PIXELS / (width * height)));
    return await toPicture(image.autoOrient().resize(Math.ceil(width * scale)));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    throw new UnreadableFile("This picture is damaged or cut short. Take or export it again.", { cause: error });
  }
}

export function pictureFromRgba(data: Uint8ClampedArray, width: number, height: number): Promise<Picture> {
  return toPicture(sharp(data, { raw: { width, height, channels: 4 } }));
}

export function resized(picture: Picture, width: number, height: number): Promise<Picture> {
  return toPicture(open(picture).resize(width, height, { fit: "fill" }));
}

export function turnedClockwise(picture: Picture, degrees: number): Promise<Picture> {
  return toPicture(open(picture).rotate(degrees));
}

/** sharp's own binaries have no HEVC decoder. */
async function openHeic(bytes: Uint8Array): Promise<Sharp> {
  const { default: decode } = await import("heic-decode");
  const images = await decode.all({ buffer: bytes });
  try {
    const [first] = images;
    if (!first) throw new Error("The file holds no image.");
    checkPictureSize(first);
    const { data, width, height } = await first.decode();
    return sharp(data, { raw: { width, height, channels: 4 } });
  } finally {
    images.dispose();
  }
}

function open({ pixels, width, height }: Picture): Sharp {
  return sharp(pixels, { raw: { width, height, channels: 1 } });
}

async function toPicture(image: Sharp): Promise<Picture> {
  const { data, info } = await image
    .flatten({ background: "white" })
    .greyscale()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { pixels: data, width: info.width, height: info.height };
}
