/** The characters from 0x80 to 0x9f. Elsewhere the code page is Latin-1. */
const UPPER = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function byteOf(character: string): number | undefined {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  return UPPER.includes(character) ? 0x80 + UPPER.indexOf(character) : undefined;
}

/** A letter that the code page lacks loses its accent, and anything else becomes a question mark. */
export function fitWindows1252(text: string): string {
  const fit = (character: string): string =>
    [character, character.normalize("NFD").charAt(0)].find((each) => byteOf(each) !== undefined) ?? "?";
  return Array.from(text.normalize(), fit).join("");
}

export function encodeWindows1252(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => byteOf(character) ?? 0x3f);
}

/** Some Node 20 releases decode it as Latin-1, which would turn € and ’ into control characters. */
export function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (control) => UPPER.charAt(control.charCodeAt(0) - 0x80));
}
