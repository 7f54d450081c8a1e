const ORIENTATION_TAG = 0x0112;
const TIFF_ENTRY_BYTES = 12;

export interface Untagged {
  content: Blob;
  /** EXIF's, from 1 to 8. */
  orientation: number;
}

/**
 * Browsers differ on whether they follow a WebP's orientation tag. The server always does, and a document's `turn`
 * builds on that, so the tag is taken out of a copy here for the caller to apply.
 */
export async function takeWebpOrientation(content: Blob): Promise<Untagged> {
  const view = new DataView(await content.arrayBuffer());
  try {
    const at = orientationOffset(view);
    if (at) {
      const stated = view.getUint16(at.offset, at.isLittleEndian);
      const orientation = stated >= 1 && stated <= 8 ? stated : 1;
      view.setUint16(at.offset, 1, at.isLittleEndian);
      return { content: new Blob([view]), orientation };
    }
  } catch (error) {
    // Metadata that points beyond the file says nothing about the picture, which may be sound.
    if (!(error instanceof RangeError)) throw error;
  }
  return { content, orientation: 1 };
}

function orientationOffset(view: DataView): { offset: number; isLittleEndian: boolean } | undefined {
  const textAt = (offset: number, length: number): string =>
    String.fromCharCode(...new Uint8Array(view.buffer, offset, length));
  let chunk = 12;
  while (chunk < view.byteLength && textAt(chunk, 4) !== "EXIF") {
    const size = view.getUint32(chunk + 4, true);
    chunk += 8 + size + (size % 2);
  }
  if (chunk >= view.byteLength) return undefined;
  // Some programs keep the prefix that EXIF has in a JPEG.
  const tiff = chunk + 8 + (textAt(chunk + 8, 4) === "Exif" ? 6 : 0);
  const isLittleEndian = textAt(tiff, 2) === "II";
  const directory = tiff + view.getUint32(tiff + 4, isLittleEndian);
  for (let index = 0; index < view.getUint16(directory, isLittleEndian); index++) {
    const entry = directory + 2 + index * TIFF_ENTRY_BYTES;
    if (view.getUint16(entry, isLittleEndian) === ORIENTATION_TAG) return { offset: entry + 8, isLittleEndian };
  }
  return undefined;
}
