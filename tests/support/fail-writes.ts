import { sql } from "kysely";
import type { Firm } from "./firm.ts";
import { ON_POSTGRES } from "./storage.ts";

/** Makes the database fail every insert into a table that meets the condition. Returns the function that ends this. */
export async function failWrites(firm: Firm, table: string, condition = "true"): Promise<() => Promise<unknown>> {
  const run = (text: string) => sql.raw(text).execute(firm.services.db);
  const trigger = `create trigger failing before insert on "${table}" for each row when (${condition})`;
  if (!ON_POSTGRES) {
    await run(`${trigger} begin select raise(fail, 'staged'); end`);
    return () => run("drop trigger failing");
  }
  await run("create function fail() returns trigger language plpgsql as $$ begin raise 'staged'; end $$");
  await run(`${trigger} execute function fail()`);
  return () => run("drop function fail cascade");
}
