export interface Element {
  name: string;
  content: string | readonly (Element | null)[];
  attributes: Record<string, string>;
}

/** A null child is left out. */
export function element(name: string, content: Element["content"], attributes: Element["attributes"] = {}): Element {
  return { name, content, attributes };
}

/** `nested("a/b", "c")` is `<a><b>c</b></a>`. */
export function nested(path: string, content: Element["content"]): Element {
  const [name = path, ...inner] = path.split("/");
  return element(name, inner.length > 0 ? [nested(inner.join("/"), content)] : content);
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function write({ name, content, attributes }: Element, indent: string): string {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escaped(value)}"`)].join(" ");
  const inner =
    typeof content === "string"
      ? escaped(content)
      : `\n${content.map((child) => (child ? write(child, `${indent}  `) : "")).join("")}${indent}`;
  return `${indent}<${start}>${inner}</${name}>\n`;
}

export function xmlFile(root: Element): Uint8Array {
  return new TextEncoder().encode(`<?xml version="1.0" encoding="UTF-8"?>\n${write(root, "")}`);
}
