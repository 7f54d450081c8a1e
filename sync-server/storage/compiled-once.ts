import type { Compilable, CompiledQuery, DialectAdapter } from "kysely";
import type { Database } from "./schema.ts";

class Blank {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

/**
 * For a query that runs with every commit, where building it would cost more than running it. `build` is called once
 * for each database, with blanks in place of the values, so it can only pass them on as parameters.
 */
export function compiledOnce<Values extends object, Row>(
  build: (db: Database, values: Values) => Compilable<Row>,
): (db: Database, values: Values) => Promise<Row[]> {
  const compiled = new WeakMap<DialectAdapter, CompiledQuery<Row>>();

  function compile(db: Database, values: Values): CompiledQuery<Row> {
    const blanks = Object.fromEntries(Object.keys(values).map((name) => [name, new Blank(name)]));
    const query = build(db, blanks as Values).compile();
    compiled.set(db.getExecutor().adapter, query);
    return query;
  }

  return async (db, values) => {
    const query = compiled.get(db.getExecutor().adapter) ?? compile(db, values);
    const parameters = query.parameters.map((each) => (each instanceof Blank ? Reflect.get(values, each.name) : each));
    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
