import { splitLines } from "../limits.ts";

export type Field = { tag: string; line: number; lines: string[] };

const TAG = /^\s*:(1[23]D?|2[01]|25P?|28[CD]?|34F|6[02][FM]?|6[145]|86|90[CD]|NS):/;
const MESSAGE_END = /^\s*(?:-\s*$|-?\}|-XXX|\{[1-5S]:)/;

export function looksLikeMt940(text: string): boolean {
  return /(?:^|\{4:|@@)[\cA ]*:(?:20|60F):/m.test(text) && /(?:^|@@) *:(?:25|61|62F):/m.test(text);
}

/** The tagged fields, without SWIFT's blocks and whatever else a bank puts between messages. */
export function fieldsOf(text: string): Field[] {
  // A space at the end of a wrapped line is part of its text, unless the file pads every line.
  const isPadded = /^:6[02][FM]?:\S+ +$/m.test(text);
  // Older German programs end lines with "@@".
  const lineEnd = text.includes("@@:25:") ? /@@|\r\n?|\n/ : undefined;
  const lines = splitLines(text, lineEnd)
    .map((line) => line.replace(/[\0\cA\cC\cZ\uFEFF]/g, ""))
    .map((line) => (isPadded ? line.trimEnd() : line).replace(/^(?:-?\}|\{).*?\{4:(?=:20:)/, ""));
  const fields: Field[] = [];
  let open: Field | undefined;
  for (const [index, line] of lines.entries()) {
    const [mark, tag] = TAG.exec(line) ?? [];
    if (mark && tag && !(open?.tag === "86" && isWrappedTime(line, lines[index + 1] ?? ""))) {
      open = { tag: tag.slice(0, 2), line: index + 1, lines: [line.slice(mark.length)] };
      fields.push(open);
    } else if (MESSAGE_END.test(line)) open = undefined;
    else if (line.trim()) open?.lines.push(line);
  }
  return fields;
}

/** A text that wraps inside "14:20:05" leaves a line that begins like a field. */
function isWrappedTime(line: string, next: string): boolean {
  return /^:[1-5]\d:[0-5]\d(?!\d)/.test(line) && !/^:2[158]/.test(next);
}
