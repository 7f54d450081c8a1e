import { UnreadableFile } from "../readers/reading.ts";

export const MAX_MEGAPIXELS = 120;
export const MAX_PIXELS = MAX_MEGAPIXELS * 1e6;
/** JPEG's own limit. Decoders need memory for every row and column, however thin the picture is. */
export const MAX_PICTURE_SIDE = 65_535;

/** For the size in a picture's header, before anything is decoded. */
export function checkPictureSize({ width, height }: { width: number; height: number }): void {
  const side = Math.max(width, height);
  if (width * height > MAX_PIXELS)
    throw tooLarge(`has ${Math.ceil((width * height) / 1e6)} megapixels`, MAX_MEGAPIXELS);
  if (side > MAX_PICTURE_SIDE) throw tooLarge(`is ${side.toLocaleString("en")} pixels long`, MAX_PICTURE_SIDE);
}

function tooLarge(fact: string, limit: number): UnreadableFile {
  return new UnreadableFile(
    `This picture ${fact}; at most ${limit.toLocaleString("en")} can be read. Save it at a smaller size.`,
  );
}
