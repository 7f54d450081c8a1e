/** A name reduced to what tells it apart: without case, accents, spaces or punctuation. */
export function fold(text: string): string {
  const folded = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, "");
  return folded || text.trim();
}
