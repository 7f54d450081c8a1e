import { isPlaceholder } from "./placeholders.ts";

export function meaningful(text: string | null | undefined): string | null {
  const trimmed = text?.trim();
  return trimmed && !isPlaceholder(trimmed) ? trimmed : null;
}

export function asIban(text: string | null | undefined): string | null {
  const compact = text?.replace(/[\s-]/g, "").toUpperCase() ?? "";
  return /^[A-Z]{2}\d{2}(?=.*\d{4})[A-Z\d]{11,30}$/.test(compact) ? compact : null;
}

/** A small number is likely a position in the file, and 1.2E+15 is what a spreadsheet left of a long one. */
export function asBankId(text: string | null | undefined): string | null {
  const id = meaningful(text);
  return id && !/^0*\d{1,4}$|^\d[.,]\d+E\+\d+$/i.test(id) ? id : null;
}

/** Banks often put the same words in several fields. */
export function joinTexts(texts: readonly (string | null | undefined)[]): string | null {
  return [...new Set(texts.flatMap((text) => text?.trim() || []))].join(" ") || null;
}
