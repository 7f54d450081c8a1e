import type { Category } from "#shared/categories/tables.ts";
import type { Direction } from "#shared/invoices/direction.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import type { Choice } from "../ui/picker.tsx";

export function useCategories(): Category[] | undefined {
  return useQuery(
    books.selectFrom("categories").selectAll().orderBy("direction", "desc").orderBy("code").orderBy("name"),
  );
}

/** Those in use, with the ones for `direction` first. */
export function categoryChoices(categories: readonly Category[], direction?: Direction): Choice<Id>[] {
  return categories
    .filter((category) => !category.archived)
    .sort((a, b) => Number(b.direction === direction) - Number(a.direction === direction))
    .map(({ id, name, code }) => ({ value: id, label: name, hint: code ?? undefined }));
}
