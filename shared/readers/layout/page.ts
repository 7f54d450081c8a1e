/** In any unit, the same for a whole page, from its top left corner once it is upright. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A word, or several that the source already knows to belong together. */
export interface Word extends Box {
  text: string;
  /** From 0 to 1, for a word read by OCR. */
  confidence?: number;
}

export interface Page {
  words: Word[];
}

export function heightOf(box: Box): number {
  return box.bottom - box.top;
}

export function middleOf(box: Box): number {
  return (box.top + box.bottom) / 2;
}

/** Negative for the gap between boxes that are not above one another. */
export function sharedWidth(a: Box, b: Box): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

export function sharedHeight(a: Box, b: Box): number {
  return Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}
