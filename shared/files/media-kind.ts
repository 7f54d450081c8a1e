import { decodeText } from "../readers/decode-text.ts";

export type MediaKind = "pdf" | "jpeg" | "png" | "webp" | "heic" | "xml" | "zip";

/** `mediaKindOf` looks no further, so a caller need not load the rest of a large file. */
export const MEDIA_HEAD_BYTES = 4096;

/** PDF programs accept this much before the header, and some mail gateways and web shops put it there. */
const MAX_PDF_PREAMBLE_BYTES = 1024;

/** Matched against the first bytes, in hexadecimal. */
const SIGNATURES: readonly (readonly [RegExp, MediaKind])[] = [
  [/^ffd8ff/, "jpeg"],
  [/^89504e47/, "png"],
  [/^52494646.{8}57454250/, "webp"],
  [/^504b0(304|506)/, "zip"],
];

/** By content, never by name. It says what the file sets out to be; the rest may still be damaged. */
export function mediaKindOf(bytes: Uint8Array): MediaKind | null {
  const head = bytes.subarray(0, MEDIA_HEAD_BYTES);
  const signature = signatureOf(head);
  const signed = SIGNATURES.find(([mark]) => mark.test(signature));
  if (signed) return signed[1];
  if (isHeic(head)) return "heic";
  if (/%PDF-\d/.test(latin1(head.subarray(0, MAX_PDF_PREAMBLE_BYTES)))) return "pdf";
  return looksLikeXml(decodeText(head).content) ? "xml" : null;
}

export function isImageKind(kind: MediaKind | null): kind is "jpeg" | "png" | "webp" | "heic" {
  return kind === "jpeg" || kind === "png" || kind === "webp" || kind === "heic";
}

/** The first twelve bytes, in hexadecimal. */
export function signatureOf(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 12), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Web pages and OFX also begin with a tag, but need not be well-formed. */
export function looksLikeXml(text: string): boolean {
  const head = text.trimStart().slice(0, 1000);
  return /^<[?!\p{L}_]/u.test(head) && !/<(?:!doctype html|html|\??ofx)[\s>]/i.test(head);
}

/** AVIF and video share HEIC's container. Only the brands in its first box tell them apart. */
function isHeic(head: Uint8Array): boolean {
  if (latin1(head.subarray(4, 8)) !== "ftyp") return false;
  const boxBytes = new DataView(head.buffer, head.byteOffset).getUint32(0);
  return /^(?:.{4})*?he(?:i[cxms]|v[cxms])/s.test(latin1(head.subarray(8, boxBytes)));
}

function latin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}
