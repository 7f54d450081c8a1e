import { deflateSync } from "node:zlib";

interface Options {
  /** One line of text for each page. */
  pages?: string[];
  attached?: Record<string, string | Uint8Array>;
  /** In the document's list of files, in a branch of that list, or pinned to each page. */
  place?: "list" | "branch" | "page";
  locked?: boolean;
}

/** A small, complete PDF. */
export function makePdf({ pages = ["Invoice"], attached = {}, place = "list", locked = false }: Options = {}): Buffer {
  const objects = ["", ""];
  const add = (body: string) => `${objects.push(body)} 0 R`;
  const stream = (content: string | Uint8Array) => {
    const packed = deflateSync(content).toString("latin1");
    return add(`<< /Filter /FlateDecode /Length ${packed.length} >>\nstream\n${packed}\nendstream`);
  };
  const files = Object.entries(attached).map(([name, content]) => ({
    name,
    spec: add(`<< /Type /Filespec /F (${name}) /EF << /F ${stream(content)} >> >>`),
  }));
  const pins = (place === "page" ? files : []).map(({ spec }) =>
    add(`<< /Type /Annot /Subtype /FileAttachment /Rect [0 0 0 0] /FS ${spec} >>`),
  );
  const font = add("<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>");
  const kids = pages.map((text) =>
    add(`<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Annots [${pins.join(" ")}]
      /Resources << /Font << /F ${font} >> >> /Contents ${stream(`BT /F 36 Tf 50 760 Td (${text}) Tj ET`)} >>`),
  );
  const list = `<< /Names [${files.map(({ name, spec }) => `(${name}) ${spec}`).join(" ")}] >>`;
  const tree = place === "branch" ? `<< /Kids [${add(list)}] >>` : list;
  objects[0] = `<< /Type /Catalog /Pages 2 0 R ${place === "page" ? "" : `/Names << /EmbeddedFiles ${tree} >>`} >>`;
  objects[1] = `<< /Type /Pages /Count ${kids.length} /Kids [${kids.join(" ")}] >>`;
  const key = `<${"ab".repeat(32)}>`;
  const lock = locked
    ? `/ID [${key} ${key}] /Encrypt ${add(`<< /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`)}`
    : "";

  let pdf = "%PDF-1.7\n";
  let offsets = "0000000000 65535 f \n";
  for (const [index, body] of objects.entries()) {
    offsets += `${String(pdf.length).padStart(10, "0")} 00000 n \n`;
    pdf += `${index + 1} 0 obj\n${body}\nendobj\n`;
  }
  const size = objects.length + 1;
  const end = `xref\n0 ${size}\n${offsets}trailer\n<< /Size ${size} /Root 1 0 R ${lock} >>\nstartxref\n${pdf.length}\n%%EOF\n`;
  return Buffer.from(pdf + end, "latin1");
}
