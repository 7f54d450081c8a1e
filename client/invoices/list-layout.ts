export const DEFAULT_SORT = "-date";

/** In pixels. The remembered first page has the same, so that nothing moves when the live list takes over. */
export const COLUMN_WIDTHS: Partial<Record<string, number>> = {
  "": 44,
  Date: 118,
  Number: 130,
  Status: 164,
  Payment: 120,
  Total: 136,
};
