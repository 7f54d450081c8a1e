/** In lower case and without accents, which banks and tills drop. */
export function unaccented(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "");
}

/** A name reduced to what tells it apart: without case, accents, spaces or punctuation. */
export function fold(text: string): string {
  return unaccented(text).replace(/[^\p{L}\p{N}\p{M}]/gu, "") || text.trim();
}
