import { signatureOf } from "../files/media-kind.ts";
import type { SourceFile } from "./source-file.ts";
import { quoted } from "./wording.ts";
import type { XmlElement } from "./xml/element.ts";

const HEAD_CHARS = 2048;
export const STATEMENT_FORMATS = "CAMT.053, MT940, OFX, QIF, or a CSV or XLSX table of dates and amounts";
const SUPPORTED = `Counterfoil reads invoices as PDF, JPEG, PNG, WebP, HEIC or XML (UBL, CII, NAV), and bank statements as ${STATEMENT_FORMATS}.`;

/** Matched against the first bytes, in hexadecimal. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^47494638/, "a GIF image"],
  [/^(49492a00|4d4d002a)/, "a TIFF image"],
  [/^.{8}66747970617669/, "an AVIF image"],
  [/^504b0(304|506)/, "a ZIP archive or an Office document"],
  [/^d0cf11e0/, "an older Office document"],
  [/^1f8b/, "a gzip archive"],
  [/^(fffe0000|0000feff)/, "text in the UTF-32 encoding"],
];

const TEXT_MARKS: readonly (readonly [RegExp, string])[] = [
  [/OFXHEADER|<OFX>/i, "an OFX bank statement"],
  [/<(!doctype html|html)[\s>]/i, "a web page"],
  [/^:20:.*^:25:/ms, "an MT940 bank statement"],
  [/^!(Type:|Account)/im, "a QIF bank statement"],
  [/^MIME-Version:/im, "an e-mail"],
  [/^(\{\s*"|\[\s*\{)/, "a JSON file"],
  [/^[^\r\n,;\t]*([,;\t]).*\1.*[\r\n]+.*\1.*\1/m, "a CSV table"],
];

/** By the name of the root, or of the message inside an ISO 20022 `Document`. */
const XML_KINDS = new Map([
  ["BkToCstmrAcctRpt", "a CAMT.052 intraday report"],
  ["BkToCstmrDbtCdtNtfctn", "a CAMT.054 debit or credit notification"],
  ["CstmrCdtTrfInitn", "a payment order (pain.001)"],
  ["CstmrDrctDbtInitn", "a direct debit order (pain.008)"],
  ["FatturaElettronica", "an Italian FatturaPA invoice"],
]);

export function whyUnsupported(file: SourceFile): string {
  if (file.bytes.length === 0 || /^\s+$/.test(file.text().content)) return "The file is empty.";
  const kind = kindOf(file);
  return `${kind ? `This is ${kind}, which cannot be read here` : "This kind of file is not recognised"}. ${SUPPORTED}`;
}

/** Such as "a GIF image". */
export function kindOf(file: SourceFile): string | undefined {
  const root = file.xml();
  if (root) return xmlKind(root);
  const hex = signatureOf(file.bytes);
  const head = file.text().content.trimStart().slice(0, HEAD_CHARS);
  return (SIGNATURES.find(([mark]) => mark.test(hex)) ?? TEXT_MARKS.find(([mark]) => mark.test(head)))?.[1];
}

function xmlKind(root: XmlElement): string {
  if (root.namespace.includes("schemas.nav.gov.hu"))
    return "a Hungarian NAV file other than the invoice data of version 3.0";
  const { name } = (root.name === "Document" && root.children[0]) || root;
  return XML_KINDS.get(name) ?? `XML of an unknown kind, named ${quoted(name)}`;
}
