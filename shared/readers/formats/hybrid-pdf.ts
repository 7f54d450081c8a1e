import { mediaKindOf } from "../../files/media-kind.ts";
import { attachmentsOf } from "../pdf/attachments.ts";
import { type InvoiceReading, NeedsLayout, UnreadableFile } from "../reading.ts";
import { checkFileSize } from "../source-file.ts";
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
  for (const attachment of standard.length > 0 ? standard : xml) {
    try {
      checkFileSize(attachment.content.length);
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
