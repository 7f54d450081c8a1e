/** A ref for the row that the keyboard is on. */
export function reveal(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: "nearest" });
}
