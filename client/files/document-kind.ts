import { MEDIA_HEAD_BYTES, type MediaKind, mediaKindOf, signatureOf } from "#shared/files/media-kind.ts";
import { decodeText } from "#shared/readers/decode-text.ts";
import { openSourceFile } from "#shared/readers/source-file.ts";
import { kindOf } from "#shared/readers/unsupported.ts";
import { bytesOf } from "./take-file.ts";

/** Leaves room for the envelope and the signature that a bank may put first. */
const XML_HEAD_BYTES = 256 * 1024;

/** By the tag, so that a statement too faulty to be read is kept out as well. */
const BANK_MESSAGE = /<([\w.-]+:)?BkToCstmr(Stmt|AcctRpt|DbtCdtNtfctn)/;
const SVG = /^\s*(<[?!][^>]*>\s*)*<svg[\s>]/;

/** What people pick by mistake on a phone or find in an archive. Matched against the first bytes, in hexadecimal. */
const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^.{8}66747970(69736f|6d7034|7174|3367|4d34)|^1a45dfa3/, "a video or a sound recording"],
  [/^52617221/, "a RAR archive"],
  [/^377abcaf/, "a 7z archive"],
  [/^424d.{8}00000000/, "a BMP image"],
  [/^7b5c727466/, "an RTF document"],
  [/^4d5a.{2}00|^7f454c46/, "a program"],
];

export class BankStatement extends Error {}
/** Banks export these, but so does everyone else. */
export class MaybeStatement extends Error {}

function cannotTake(what: string): Error {
  return new Error(`This is ${what}. Upload a PDF, a photo (JPEG, PNG, WebP or HEIC) or an XML invoice.`);
}

async function headOf(content: Blob, bytes: number): Promise<Uint8Array> {
  return new Uint8Array(await bytesOf(content.slice(0, bytes)));
}

export async function isZip(content: Blob): Promise<boolean> {
  return mediaKindOf(await headOf(content, MEDIA_HEAD_BYTES)) === "zip";
}

/** Throws, saying what the file is, unless it can be a document. */
export async function documentKindOf(content: Blob): Promise<MediaKind> {
  const head = await headOf(content, XML_HEAD_BYTES);
  const kind = mediaKindOf(head);
  if (kind === "zip") throw cannotTake("an archive or an Office document inside an archive");
  if (kind === "xml") {
    const text = decodeText(head).content;
    if (BANK_MESSAGE.test(text)) throw new BankStatement();
    if (SVG.test(text.slice(0, MEDIA_HEAD_BYTES))) throw cannotTake("an SVG drawing");
  }
  if (kind) return kind;
  const mistake = MISTAKES.find(([mark]) => mark.test(signatureOf(head)));
  const what = mistake?.[1] ?? kindOf(openSourceFile(head)) ?? "a kind of file that is not recognised";
  if (what === "a CSV table") throw new MaybeStatement(cannotTake(what).message);
  throw what.endsWith("bank statement") ? new BankStatement() : cannotTake(what);
}
