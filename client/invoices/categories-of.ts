import type { Category } from "#shared/categories/tables.ts";
import type { Line } from "#shared/invoices/tables.ts";

export function categoriesOf(lines: readonly Pick<Line, "categoryId">[], categories: readonly Category[]): string {
  const ids = new Set(lines.map((line) => line.categoryId));
  return [...ids].flatMap((id) => categories.find((category) => category.id === id)?.name ?? []).join(", ");
}
