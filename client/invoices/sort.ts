export const DEFAULT_SORT = "-date";
