import { SaxesParser, type SaxesTagNS } from "saxes";
import { tooMany } from "../limits.ts";
import { UnreadableFile } from "../reading.ts";
import type { XmlElement } from "./element.ts";

export const MAX_XML_DEPTH = 100;
export const MAX_XML_ELEMENTS = 3_000_000;
export const MAX_XML_ATTRIBUTES = 200;

const NO_ATTRIBUTES = Object.freeze({});

// XML forbids these, raw or as references, yet they reach payment texts from older systems and carry no meaning.
const CONTROL_CHARACTERS = /[^\t\n\r\x20-\ufffd]|&#(?:0*(?:[0-8]|1[124-9]|2\d|3[01])|x0*(?:[0-8bcef]|1[\da-f]));/gi;

/** saxes knows only XML's five built-in entities and fetches nothing, so a document type declaration has no effect. */
export function parseXml(source: string): XmlElement {
  const text = source.replace(CONTROL_CHARACTERS, "").trim();
  const linesTrimmed = source.slice(0, source.length - source.trimStart().length).split("\n").length - 1;
  const parser = new SaxesParser({ xmlns: true });
  const open: XmlElement[] = [];
  let root: { element: XmlElement; tagName: string } | undefined;
  let elementCount = 0;
  let attributeCount = 0;

  function addText(piece: string): void {
    const element = open.at(-1);
    if (element) element.text += piece;
  }

  parser.on("attribute", () => {
    if (++attributeCount > MAX_XML_ATTRIBUTES)
      throw new UnreadableFile(
        `An XML element has more than ${MAX_XML_ATTRIBUTES} attributes, the most that can be read.`,
      );
  });
  parser.on("opentag", (tag) => {
    if (open.length >= MAX_XML_DEPTH)
      throw new UnreadableFile(`The XML is nested too deeply: at most ${MAX_XML_DEPTH} levels can be read.`);
    if (++elementCount > MAX_XML_ELEMENTS) throw tooMany(MAX_XML_ELEMENTS, "XML element");
    attributeCount = 0;
    const element = toElement(tag);
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= { element, tagName: tag.name };
  });
  parser.on("closetag", () => {
    const element = open.pop();
    if (element) element.text = element.text.trim();
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", (error) => {
    throw new UnreadableFile(describeFault(error.message, parser.line + linesTrimmed), { cause: error });
  });
  parser.write(text);

  if (!root || !isClosed(text, root.tagName, open)) {
    throw new UnreadableFile("The file is cut off before its end (truncated). Download or export it again.");
  }
  if (open.length > 0) throw new UnreadableFile(`The XML is damaged: ${LOOSE_AMPERSAND}, or a comment never ends.`);
  parser.close();
  return root.element;
}

const LOOSE_AMPERSAND = 'an "&" is not written as "&amp;"';

/** A loose "&" makes saxes read on to the end in search of a ";", which must not be taken for a missing end. */
function isClosed(text: string, rootTagName: string, open: readonly XmlElement[]): boolean {
  return open.length === 0 || text.endsWith(`</${rootTagName}>`);
}

function toElement(tag: SaxesTagNS): XmlElement {
  const pairs = Object.values(tag.attributes).map(({ name, value }) => [name, value.trim()] as const);
  const attributes = pairs.length > 0 ? Object.fromEntries(pairs) : NO_ATTRIBUTES;
  return { name: tag.local, namespace: tag.uri, attributes, children: [], text: "" };
}

function describeFault(message: string, line: number): string {
  if (message.includes("undefined entity")) {
    return `The XML uses a custom entity on line ${line}. Entities are never expanded; ask for a file without them.`;
  }
  if (message.includes("entity name")) return `The XML is damaged on or before line ${line}: ${LOOSE_AMPERSAND}.`;
  if (/only one root|declaration must be at the start/.test(message)) {
    return `A second XML document begins on line ${line}. Save each as its own file.`;
  }
  return `The XML is damaged on line ${line}: ${message.replace(/^\d+:\d+: /, "").slice(0, 200)}`;
}
