import { tooMany } from "../limits.ts";
import { MAX_XML_ELEMENTS } from "../xml/parse.ts";

/** An element and the text that follows it. A closing tag's name starts with "/". */
export type Tag = { name: string; text: string };

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " }));
const MARKUP = /<!\[CDATA\[(.*?)(?:\]\]>|$)|<!--.*?(?:-->|$)|<(\/?[A-Z][\w.]*)(?:\s+[\w:]+="[^"<]*"){0,200}\s*\/?>/gis;

/** A flat list, because OFX 1 leaves values unclosed, and files that call themselves XML often do too. */
export function tagsOf(text: string): Tag[] {
  const tags: Tag[] = [];
  let end = 0;
  for (const match of text.matchAll(MARKUP)) {
    const [whole, literal = "", name] = match;
    const open = tags.at(-1);
    if (open) open.text += withoutEntities(text.slice(end, match.index)) + literal;
    if (name) tags.push({ name: name.toUpperCase(), text: "" });
    if (tags.length > MAX_XML_ELEMENTS) throw tooMany(MAX_XML_ELEMENTS, "tag");
    end = match.index + whole.length;
  }
  return tags;
}

/** The tags inside each element of one of these names. One that is left open ends where the next begins. */
export function sectionsOf(tags: readonly Tag[], ...names: string[]): Tag[][] {
  const sections: Tag[][] = [];
  let open: Tag[] | null = null;
  for (const tag of tags) {
    if (names.includes(tag.name)) {
      open = [];
      sections.push(open);
    } else if (tag.name.startsWith("/") && names.includes(tag.name.slice(1))) open = null;
    else open?.push(tag);
  }
  return sections;
}

export function valueIn(tags: readonly Tag[] | undefined, name: string): string | null {
  return tags?.find((tag) => tag.name === name)?.text.trim() || null;
}

function withoutEntities(text: string): string {
  return text.replace(/&(?:([a-z]+)|#(\d{1,6}|x[\da-f]{1,5}));/gi, (whole, name?: string, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES.get(name?.toLowerCase() ?? "") ?? whole),
  );
}
