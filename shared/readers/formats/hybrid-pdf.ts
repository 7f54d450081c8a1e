import { MAX_FILE_BYTES, MAX_FILE_MB } from "../../files/file.ts";
import { mediaKindOf } from "../../files/media-kind.ts";
import { attachmentsOf } from "../pdf/attachments.ts";
import { type InvoiceReading, NeedsLayout, UnreadableFile } from "../reading.ts";
import { quoted } from "../wording.ts";

/** What Factur-X and ZUGFeRD call the invoice itself, as against the documents that support it. */
const STANDARD_NAME = /^(factur-x|zugferd-invoice|xrechnung)\.xml$/i;

type ReadAttachment = (bytes: Uint8Array) => Promise<InvoiceReading | null>;

/** Factur-X, ZUGFeRD, and any other PDF with an e-invoice attached. The XML is the invoice; the pages are not read. */
export async function readHybridPdf(bytes: Uint8Array, read: ReadAttachment): Promise<InvoiceReading> {
  const xml = (await attachmentsOf(bytes)).filter(({ content }) => mediaKindOf(content) === "xml");
  const standard = xml.filter(({ filename }) => STANDARD_NAME.test(filename));
  const invoices: InvoiceReading[] = [];
  const faults: string[] = [];
  let totalBytes = 0;
  for (const attachment of standard.length > 0 ? standard : xml) {
    totalBytes += attachment.content.length;
    if (totalBytes > MAX_FILE_BYTES) {
      faults.push(`The attached XML has more than ${MAX_FILE_MB} MB, so ${quoted(attachment.filename)} was not read.`);
      break;
    }
    try {
      const invoice = await read(attachment.content);
      if (invoice) invoices.push(invoice);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      faults.push(`The attachment ${quoted(attachment.filename)} could not be read. ${error.message}`);
    }
  }
  const [invoice] = invoices;
  if (!invoice) throw new NeedsLayout(faults[0] ?? "This PDF has no e-invoice inside.", faults);
  const several = invoices.some((other) => other.number !== invoice.number || other.total !== invoice.total);
  const warnings = several ? ["The PDF holds several different e-invoices, and only the first was read."] : [];
  return { ...invoice, warnings: [...warnings, ...faults, ...invoice.warnings] };
}
