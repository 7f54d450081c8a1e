import { decodeWindows1252 } from "../values/windows-1252.ts";

export type DecodedText = { content: string; warnings: string[] };

const HEAD_BYTES = 1024;

/**
 * The bytes outrank an XML declaration, because editors change a file's encoding and leave the declaration as it was.
 * Legacy text is almost never valid UTF-8 by chance, so UTF-8 is tried first.
 */
export function decodeText(bytes: Uint8Array): DecodedText {
  const head = bytes.subarray(0, HEAD_BYTES);
  const wide = utf16Variant(head);
  if (wide) return { content: new TextDecoder(wide).decode(bytes), warnings: [] };
  if (isBinary(head)) return { content: "", warnings: [] };

  const utf8 = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return { content: utf8, warnings: [] };
  const declared = declaredLegacyEncoding(utf8.slice(0, HEAD_BYTES));
  if (declared) return { content: decodeLegacy(bytes, declared), warnings: [] };
  if (isMostlyIntact(utf8) || head[0] === 0xef) {
    const warning = "Some characters in the file are damaged or in another encoding. Check the accented letters.";
    return { content: decodeMixed(bytes), warnings: [warning] };
  }
  return {
    content: decodeWindows1252(bytes),
    warnings: ["The file does not state its real encoding and was read as Windows-1252. Check the accented letters."],
  };
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Variant([a, b, c, d]: Uint8Array): string | null {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return null;
}

/** A stray control character is allowed for; compressed data has one in about every thirty bytes. */
function isBinary(head: Uint8Array): boolean {
  return head.filter((byte) => byte < 0x09).length > head.length / 64;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Text pasted from an older system, or a field cut by bytes, leaves a few faults in UTF-8 that is otherwise sound. */
function isMostlyIntact(utf8: string): boolean {
  let balance = 0;
  for (let index = 0; index < utf8.length; index++) {
    const code = utf8.charCodeAt(index);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

/** A lone byte above ASCII is never UTF-8, so it keeps its Windows-1252 meaning. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  return decodeWindows1252(bytes).replace(/\P{ASCII}{2,}/gu, (run, start: number) =>
    utf8.decode(bytes.subarray(start, start + run.length)),
  );
}

function declaredLegacyEncoding(head: string): string | null {
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  if (!label || /ascii/i.test(label)) return null;
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? null : encoding;
  } catch {
    return null;
  }
}

function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  return encoding === "windows-1252" ? decodeWindows1252(bytes) : new TextDecoder(encoding).decode(bytes);
}
