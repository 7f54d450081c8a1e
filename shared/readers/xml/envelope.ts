import { UnreadableFile } from "../reading.ts";
import type { XmlElement } from "./element.ts";

/** Peppol access points deliver a document inside a Standard Business Document, after its header. */
export function openEnvelope(root: XmlElement): XmlElement {
  if (root.name !== "StandardBusinessDocument") return root;
  const [document, ...others] = root.children.filter((child) => child.name !== "StandardBusinessDocumentHeader");
  if (!document) throw new UnreadableFile("This is an e-invoice envelope with no document inside.");
  if (others.length > 0) throw new UnreadableFile("This envelope holds several documents. Save each as its own file.");
  return document;
}
