import type { Database } from "./schema.ts";

/**
 * `demo` is "seeding" or "ready" in a demo's folder, and absent in a real one. `served` is set by `serve`.
 * `movedFrom` is the digest of the rows that `move` brought, and `restoredTo` the time of the last backup restored.
 */
type FactName = "demo" | "served" | "address" | "movedFrom" | "restoredTo";

export async function readFact(db: Database, name: FactName): Promise<string | undefined> {
  return (await db.selectFrom("facts").select("value").where("name", "=", name).executeTakeFirst())?.value;
}

export async function writeFact(db: Database, name: FactName, value: string): Promise<void> {
  await db
    .insertInto("facts")
    .values({ name, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}
