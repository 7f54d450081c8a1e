import type { PDFDocumentProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import { z } from "zod";
import { openPdf } from "./open-pdf.ts";

const MAX_PAGES_SEARCHED = 20;

const attachmentSchema = z.object({ filename: z.string(), content: z.instanceof(Uint8Array) });
const annotationSchema = z.object({ file: attachmentSchema });

export type Attachment = z.infer<typeof attachmentSchema>;

/** The files attached to the document, then those pinned to its pages. A damaged list counts as empty. */
export async function attachmentsOf(bytes: Uint8Array): Promise<Attachment[]> {
  const pdf = await openPdf(bytes);
  try {
    const found = await ofDocument(pdf).catch((): Attachment[] => []);
    for (let page = 1; page <= Math.min(pdf.numPages, MAX_PAGES_SEARCHED); page++) {
      found.push(...(await ofPage(pdf, page).catch(() => [])));
    }
    return found;
  } finally {
    await pdf.destroy();
  }
}

async function ofDocument(pdf: PDFDocumentProxy): Promise<Attachment[]> {
  const entries: unknown[] = Object.values((await pdf.getAttachments()) ?? {});
  return entries.flatMap((entry) => attachmentSchema.safeParse(entry).data ?? []);
}

async function ofPage(pdf: PDFDocumentProxy, pageNumber: number): Promise<Attachment[]> {
  const annotations: unknown[] = await (await pdf.getPage(pageNumber)).getAnnotations({ intent: "any" });
  return annotations.flatMap((annotation) => annotationSchema.safeParse(annotation).data?.file ?? []);
}
