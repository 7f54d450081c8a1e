const PLACEHOLDER = /^(?:not[ _-]?(?:provided|available)|no[nt]?[ _-]?ref|n\/a|unknown|none|null|[\s0.?/-]+)$/i;

/** Banks must fill some fields even when they have nothing to say. Such a filler would make unrelated payments match. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}
