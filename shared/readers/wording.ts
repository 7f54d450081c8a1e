const MAX_QUOTED_CHARS = 60;

/** A piece of the file, made short and storable enough to stand in a message. */
export function quoted(text: string): string {
  const start = text
    .slice(0, MAX_QUOTED_CHARS)
    .toWellFormed()
    .replace(/\p{Cc}/gu, " ");
  return `"${start}${text.length > MAX_QUOTED_CHARS ? "…" : ""}"`;
}
