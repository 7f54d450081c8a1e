import { UnreadableFile } from "../reading.ts";

/** An A3 page, scanned in colour at 600 dpi, has 200 MB. */
export const MAX_PDF_STREAM_MB = 250;
const MAX_STREAM_BYTES = MAX_PDF_STREAM_MB * 1024 * 1024;
/** Deflate cannot pack tighter than 1,032 to one, so nothing shorter can pass the limit. */
const SAFE_PACKED_BYTES = MAX_STREAM_BYTES / 1032;
/** Browsers unpack all of a piece at once. */
const PIECE_BYTES = 16 * 1024;

/**
 * pdf.js unpacks a stream whole, whatever its size, so the large ones are measured first, and nothing of them is kept.
 * A stream that is encrypted or packed twice is not seen through.
 */
export async function checkStreamSizes(pdf: Uint8Array): Promise<void> {
  if (pdf.length <= SAFE_PACKED_BYTES) return;
  const text = new TextDecoder("latin1").decode(pdf);
  const opening = /(?<!end)stream\r?\n/g;
  while (opening.test(text)) {
    const start = opening.lastIndex;
    const closing = text.indexOf("endstream", start);
    const end = closing < 0 ? pdf.length : closing;
    opening.lastIndex = end;
    if (end - start > SAFE_PACKED_BYTES && (await unpacksPastLimit(pdf.subarray(start, end)))) {
      throw new UnreadableFile(
        `A part of this PDF unpacks to more than ${MAX_PDF_STREAM_MB} MB, the most that can be read.`,
      );
    }
  }
}

async function unpacksPastLimit(packed: Uint8Array): Promise<boolean> {
  let offset = 0;
  let bytes = 0;
  const pieces = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller) {
      if (offset >= packed.length) return controller.close();
      controller.enqueue(packed.slice(offset, offset + PIECE_BYTES));
      offset += PIECE_BYTES;
    },
  });
  const counter = new WritableStream<Uint8Array>({
    write(piece, controller) {
      bytes += piece.length;
      if (bytes > MAX_STREAM_BYTES) controller.error();
    },
  });
  // A stream that is damaged, or not deflated at all, ends early. pdf.js is the judge of those.
  await pieces
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeTo(counter)
    .catch(() => undefined);
  return bytes > MAX_STREAM_BYTES;
}
