import { sql } from "kysely";
import type { Party } from "#shared/parties/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import type { QueryOptions } from "../queries/live-query.ts";
import { useQuery } from "../queries/use-query.ts";
import type { Choice } from "../ui/picker.tsx";

export function useParties(
  table: "partners" | "entities",
  options?: Pick<QueryOptions<Party>, "mayWait">,
): Party[] | undefined {
  return useQuery(books.selectFrom(table).selectAll().orderBy(sql`lower(name)`), options);
}

export function partyChoices(parties: readonly Party[]): Choice<Id>[] {
  return parties
    .filter((party) => !party.archived)
    .map(({ id, name, taxIds }) => ({ value: id, label: name, hint: taxIds[0] }));
}
